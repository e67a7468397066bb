import type { Socket } from 'node:net';
import { Readable } from 'node:stream';
import { listOf, type HeaderMap } from '../../http/headers';
import type { Backend } from '../address';
import { isUnreached } from '../failures';
import type { AnswerHead, AnswerHeaders } from './answer-head';
import { Connection, kindOf, LONGEST_IDLE_MS, type Party, type Tenant } from './connection';
import { cutShort, noAnswer, noConnection, notHttp } from './errors';
import { framingOf, type Framing } from './framing';
import { HeadReader } from './head-reader';
import { writeRequestHead } from './request-head';
import { tryOtherName } from './tls';
import { upload } from './upload';

export interface Question {
  method: string;
  path: string;
  /** With `host`, and with the `content-length` or `transfer-encoding` of the body if there is one. */
  headers: HeaderMap;
  body?: Readable;
  /** Keeps the connection for this one client. */
  owner?: string;
}

export interface Answer {
  status: number;
  reason: string;
  headers: AnswerHeaders;
  /** A buffer when all of it came with the head, as a small one does. Destroying the stream ends the call. */
  body: Buffer | Readable;
  /** After a 101, the connection. */
  socket?: Socket;
}

/** A question that is under way, in whichever protocol. */
export interface Calling {
  /** Settles at the answer's head. */
  readonly answer: Promise<Answer>;
  /** Does nothing once the whole answer has come. */
  cancel(error?: Error): void;
}

/** These change nothing, so they may be sent twice. https://www.rfc-editor.org/rfc/rfc9110#section-9.2.1 */
export const SAFE_METHODS = new Set(['GET', 'HEAD', 'OPTIONS']);

/** How long the connection may wait for another request after this answer. */
function idleTimeAfter({ headers, isHttp10, isSloppy }: AnswerHead): number {
  const { connection = '', 'keep-alive': terms } = headers;
  if (isSloppy || /close/i.test(connection) || (isHttp10 && !/keep-alive/i.test(connection))) return 0;
  const seconds = terms && /timeout=(\d+)/.exec(terms)?.[1];
  return seconds ? Math.min(LONGEST_IDLE_MS, (Number(seconds) - 1) * 1000) : LONGEST_IDLE_MS;
}

/** One HTTP/1.1 request to a backend, and its answer. It throws at once if the request cannot be written. */
export class Call implements Calling, Tenant {
  readonly answer: Promise<Answer>;
  private resolve!: (answer: Answer) => void;
  private reject!: (error: Error) => void;

  private readonly requestHead: string;
  private readonly headReader = new HeadReader();
  private readonly silence: NodeJS.Timeout;
  /** Gone once the call is over. */
  private connection: Connection | undefined;
  private connecting: NodeJS.Timeout | undefined;
  private stopUpload: (() => void) | undefined;
  private readonly party: Party;
  private isSent: boolean;
  /** Why the first name failed, while the other is tried. */
  private handshakeError: Error | undefined;
  private idleMs = 0;
  private streaming: { framing: Framing; body: Readable } | undefined;

  constructor(
    private readonly backend: Backend,
    private readonly question: Question,
  ) {
    this.requestHead = writeRequestHead(question.method, question.path, question.headers);
    this.isSent = !question.body;
    this.answer = new Promise((resolve, reject) => {
      this.resolve = resolve;
      this.reject = reject;
    });
    this.party = { host: String(question.headers.host), owner: question.owner };
    // A request that will close its connection opens it too, so it is never found dead or repeated.
    const kept = question.headers.connection === 'close' ? undefined : Connection.takeIdle(backend, this.party, this);
    this.send(kept ?? this.connect());
    this.silence = setTimeout(() => this.cancel(noAnswer()), backend.timeoutMs);
  }

  cancel(error?: Error): void {
    if (!this.connection) return;
    this.leave()?.close();
    if (this.streaming) this.streaming.body.destroy(error ?? cutShort());
    else this.reject(error ?? cutShort());
  }

  onBytes(bytes: Buffer): void {
    try {
      if (this.streaming) return this.onBody(bytes, this.streaming);
      const read = this.headReader.read(bytes);
      if (read) this.onHead(read[0], read[1]);
    } catch (error) {
      this.cancel(error as Error);
    }
  }

  onEnd(error?: Error): void {
    const { method, body } = this.question;
    // A kept connection may have died unseen.
    if (this.connection?.isReused && !this.headReader.hasBegun && !body && SAFE_METHODS.has(method))
      return this.send(this.connect());
    if (this.connection?.isReady === false && 'encrypted' in this.connection.socket)
      return this.onHandshakeFailed(this.connection, error);
    if (error || !this.streaming?.framing.lastsUntilClose) return this.cancel(error);
    this.leave();
    this.streaming.body.push(null);
  }

  private onHandshakeFailed({ socket }: Connection, error: Error = cutShort()): void {
    const { backend, party, handshakeError } = this;
    const mayBeTheName = !isUnreached(error) && tryOtherName(backend, party.host, kindOf(backend, party.host), socket);
    if (handshakeError || !mayBeTheName) return this.cancel(handshakeError ?? error);
    this.handshakeError = error;
    this.send(this.connect());
  }

  private connect(): Connection {
    const connection = Connection.open(this.backend, this.party, this);
    const { connectTimeoutMs } = this.backend;
    if (connectTimeoutMs) {
      clearTimeout(this.connecting);
      this.connecting = setTimeout(() => this.cancel(noConnection()), connectTimeoutMs);
      connection.socket.once('connect', () => clearTimeout(this.connecting));
    }
    return connection;
  }

  private send(connection: Connection): void {
    const { socket } = (this.connection = connection);
    const { body, headers } = this.question;
    // The body waits for the connection, so that it is still whole if another backend has to be tried.
    connection.whenReady(() => {
      if (!body) return void socket.write(this.requestHead, 'latin1');
      // A small body leaves in one packet with its head.
      socket.cork();
      setImmediate(() => socket.uncork());
      socket.write(this.requestHead, 'latin1');
      this.stopUpload = upload(body, socket, 'transfer-encoding' in headers, {
        onChunk: () => this.streaming ?? this.silence.refresh(),
        onSent: () => (this.isSent = true),
      });
    });
  }

  private onHead(head: AnswerHead, rest: Buffer): void {
    const { status, reason, headers } = head;
    if (status === 101) return this.onUpgrade(head, rest);
    const framing = framingOf(head, this.question.method);
    const start = framing.read(rest);
    this.idleMs = this.question.headers.connection ? 0 : idleTimeAfter(head);
    clearTimeout(this.silence);
    if (framing.isDone) this.finish(framing);
    this.resolve({ status, reason, headers, body: framing.isDone ? start : this.stream(framing, start) });
  }

  private onUpgrade({ status, reason, headers }: AnswerHead, rest: Buffer): void {
    const offered = listOf(String(this.question.headers.upgrade ?? ''));
    if (offered.length === 0 || !listOf(headers.upgrade).every((protocol) => offered.includes(protocol)))
      throw notHttp('it switched protocols unasked');
    const socket = this.leave()?.detach();
    if (rest.length > 0) socket?.unshift(rest);
    this.resolve({ status, reason, headers, body: Buffer.alloc(0), socket });
  }

  private stream(framing: Framing, start: Buffer): Readable {
    const body = new Readable({
      read: () => this.connection?.socket.resume(),
      destroy: (error, done) => {
        this.leave()?.close();
        done(error);
      },
    });
    // It may fail while nobody is reading it. Whoever comes later finds it destroyed.
    body.on('error', () => {});
    if (start.length > 0) body.push(start);
    this.streaming = { framing, body };
    return body;
  }

  private onBody(bytes: Buffer, { framing, body }: { framing: Framing; body: Readable }): void {
    const part = framing.read(bytes);
    if (framing.isDone) this.finish(framing);
    if (part.length > 0 && !body.push(part)) this.connection?.socket.pause();
    if (framing.isDone) body.push(null);
  }

  /** A connection serves again only if both sides are known to be between two messages. */
  private finish({ hasSurplus }: Framing): void {
    const connection = this.leave();
    if (this.isSent && !hasSurplus && this.idleMs > 0) connection?.keep(this.idleMs);
    else connection?.close();
  }

  private leave(): Connection | undefined {
    const { connection } = this;
    this.connection = undefined;
    clearTimeout(this.silence);
    clearTimeout(this.connecting);
    this.stopUpload?.();
    this.stopUpload = undefined;
    return connection;
  }
}
