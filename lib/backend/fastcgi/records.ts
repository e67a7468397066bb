/** FastCGI's wire format. https://fastcgi-archives.github.io/FastCGI_Specification.html */
import { notFastCgi } from '../client/errors';

export const TYPES = { begin: 1, end: 3, params: 4, stdin: 5, stdout: 6, stderr: 7 } as const;

const VERSION = 1;
const HEAD_BYTES = 8;
/** The largest multiple of eight that a record holds. */
const MOST_CONTENT = 0xfff8;
/** A connection carries one request. */
const REQUEST_ID = 1;

/** An empty one ends its stream. */
export function record(type: number, content: Buffer = Buffer.alloc(0)): Buffer {
  const { length } = content;
  return Buffer.concat([Buffer.of(VERSION, type, 0, REQUEST_ID, length >> 8, length & 0xff, 0, 0), content]);
}

export function* recordsOf(type: number, bytes: Buffer): Generator<Buffer> {
  for (let at = 0; at < bytes.length; at += MOST_CONTENT) yield record(type, bytes.subarray(at, at + MOST_CONTENT));
}

function lengthOf({ length }: string): Buffer {
  const long = Buffer.alloc(4);
  long.writeUInt32BE(length + 2 ** 31);
  return length < 128 ? Buffer.of(length) : long;
}

const AS_RESPONDER = Buffer.of(0, 1, 0, 0, 0, 0, 0, 0);

/** All that comes before the body. Texts are Latin-1, one character a byte. */
export function opening(params: Record<string, string>): Buffer {
  // php-fpm reads each record by itself, so a pair is split only if it fits in none.
  const pairs = Object.entries(params).flatMap(([name, value]) => [
    ...recordsOf(TYPES.params, Buffer.concat([lengthOf(name), lengthOf(value), Buffer.from(name + value, 'latin1')])),
  ]);
  return Buffer.concat([record(TYPES.begin, AS_RESPONDER), ...pairs, record(TYPES.params)]);
}

/** Collects records from the bytes as they come. */
export class RecordReader {
  private held: Buffer = Buffer.alloc(0);

  *read(bytes: Buffer): Generator<{ type: number; content: Buffer }> {
    this.held = this.held.length > 0 ? Buffer.concat([this.held, bytes]) : bytes;
    while (this.held.length >= HEAD_BYTES) {
      const { held } = this;
      if (held[0] !== VERSION) throw notFastCgi('it speaks something else');
      const end = HEAD_BYTES + held.readUInt16BE(4);
      const padded = end + held.readUInt8(6);
      if (held.length < padded) return;
      this.held = held.subarray(padded);
      yield { type: held.readUInt8(1), content: held.subarray(HEAD_BYTES, end) };
    }
  }
}
