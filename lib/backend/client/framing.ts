/** Where an answer's body ends. https://www.rfc-editor.org/rfc/rfc9112#section-6.3 */
import type { AnswerHead } from './answer-head';
import { notHttp } from './errors';

export interface Framing {
  isDone: boolean;
  /** Bytes came after the end. */
  hasSurplus: boolean;
  /** Only the connection's end says where it ends. */
  readonly lastsUntilClose?: boolean;
  /** Gives the part of the body that is in these bytes, which it may overwrite. */
  read(bytes: Buffer): Buffer;
}

class Counted implements Framing {
  isDone = false;
  hasSurplus = false;

  constructor(
    private left: number,
    readonly lastsUntilClose = false,
  ) {}

  read(bytes: Buffer): Buffer {
    this.hasSurplus = bytes.length > this.left;
    const body = this.hasSurplus ? bytes.subarray(0, this.left) : bytes;
    this.left -= body.length;
    this.isDone = this.left === 0;
    return body;
  }
}

const LINE_FEED = 0x0a;
const CHUNK_SIZE = /^0*([\da-f]{1,12})[ \t]*(?:;|$)/i;
const MOST_BETWEEN_CHUNKS = 64 * 1024;

class Chunked implements Framing {
  isDone = false;
  hasSurplus = false;
  private expects: 'size' | 'line end' | 'trailer' = 'size';
  private leftInChunk = 0;
  private line = '';
  private bytesSinceData = 0;

  /** Moves the chunks' data together in place, so that however many there are, one buffer comes out. */
  read(bytes: Buffer): Buffer {
    let [at, start, end] = [0, 0, 0];
    while (at < bytes.length && !this.isDone) {
      const length = Math.min(this.leftInChunk, bytes.length - at);
      if (length === 0) {
        at = this.readLine(bytes, at);
        continue;
      }
      if (start === end) start = end = at;
      else bytes.copyWithin(end, at, at + length);
      end += length;
      at += length;
      this.leftInChunk -= length;
      this.bytesSinceData = 0;
    }
    this.hasSurplus = at < bytes.length;
    return bytes.subarray(start, end);
  }

  private readLine(bytes: Buffer, start: number): number {
    let end = start;
    while (end < bytes.length && bytes[end] !== LINE_FEED) end++;
    if ((this.bytesSinceData += end - start + 1) > MOST_BETWEEN_CHUNKS) throw notHttp('too much between two chunks');
    this.line += bytes.toString('latin1', start, end);
    if (end === bytes.length) return end;
    this.onLine(this.line.endsWith('\r') ? this.line.slice(0, -1) : this.line);
    this.line = '';
    return end + 1;
  }

  private onLine(line: string): void {
    if (this.expects === 'trailer') {
      this.isDone = line === '';
    } else if (this.expects === 'line end') {
      if (line !== '') throw notHttp('a chunk is longer than it says');
      this.expects = 'size';
    } else {
      const size = CHUNK_SIZE.exec(line)?.[1];
      if (size === undefined) throw notHttp('a chunk has no size');
      this.leftInChunk = parseInt(size, 16);
      this.expects = this.leftInChunk === 0 ? 'trailer' : 'line end';
    }
  }
}

/** A length may be repeated, if it is the same each time. */
const LENGTH = /^(\d{1,15})(?:, ?\1)*$/;

/** Also leaves the head with one plain length or none, so that whoever it is passed on to finds the same end. */
export function framingOf(head: AnswerHead, method: string): Framing {
  const { status, headers } = head;
  const { 'transfer-encoding': codings, 'content-length': stated } = headers;
  if (stated !== undefined && codings) {
    delete headers['content-length'];
    head.isSloppy = true;
  } else if (stated !== undefined) {
    const length = LENGTH.exec(stated)?.[1];
    if (length === undefined) throw notHttp('its length is not one number');
    headers['content-length'] = length;
  }

  if (method === 'HEAD' || status === 204 || status === 304) return new Counted(0);
  if (codings && /(?:^|,)\s*chunked$/i.test(codings)) return new Chunked();
  return codings || stated === undefined ? new Counted(Infinity, true) : new Counted(Number(headers['content-length']));
}
