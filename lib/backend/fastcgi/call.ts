import { once } from 'node:events';
import type { Socket } from 'node:net';
import { Readable } from 'node:stream';
import type { Backend } from '../address';
import type { Answer, Calling } from '../client/call';
import { cutShort, noAnswer, noConnection, notFastCgi } from '../client/errors';
import { connectPlainly } from '../client/plain-socket';
import { surviveFailedWrites } from '../client/upload';
import { opening, record, RecordReader, recordsOf, TYPES } from './records';
import { splitOffHead } from './script-head';

export interface ScriptRun {
  params: Record<string, string>;
  /** Called once the server has been reached, so that the body is still whole if another has to be tried. */
  readBody?: () => Readable;
  /** Is given what the script wrote to its standard error. */
  onComplaint(text: string): void;
}

/** One run of a script, on a connection of its own: a kept one would hold a worker of php-fpm idle. */
export class FastCgiCall implements Calling {
  readonly answer: Promise<Answer>;
  private readonly socket: Socket;
  /** Runs until the answer's head. */
  private silence: NodeJS.Timeout | undefined;

  constructor(
    backend: Backend,
    private readonly run: ScriptRun,
  ) {
    this.socket = connectPlainly(backend).on('error', () => {});
    this.silence = setTimeout(() => this.cancel(noAnswer()), backend.timeoutMs);
    this.answer = this.ask(backend)
      .catch((error: Error) => {
        this.cancel(error);
        throw error;
      })
      .finally(() => (this.silence = void clearTimeout(this.silence)));
  }

  cancel(error: Error = cutShort()): void {
    this.socket.destroy(error);
  }

  private async ask({ connectTimeoutMs, timeoutMs }: Backend): Promise<Answer> {
    const connecting = setTimeout(() => this.cancel(noConnection()), connectTimeoutMs ?? timeoutMs);
    await once(this.socket, 'connect').finally(() => clearTimeout(connecting));
    this.send();

    const output = this.output();
    let start: Buffer = Buffer.alloc(0);
    for (let next = await output.next(); !next.done; next = await output.next()) {
      const [head, rest] = splitOffHead((start = Buffer.concat([start, next.value]))) ?? [];
      if (head && rest) return { ...head, body: bodyOf(rest, output, head, this.run.params.REQUEST_METHOD) };
    }
    throw notFastCgi('the script gave no headers');
  }

  private send(): void {
    const { socket } = this;
    surviveFailedWrites(socket);
    socket.write(opening(this.run.params));
    const body = this.run.readBody?.();
    if (!body) return void socket.write(record(TYPES.stdin));

    const onData = (chunk: Buffer) => {
      this.silence?.refresh();
      for (const piece of recordsOf(TYPES.stdin, chunk)) socket.write(piece);
      if (socket.writableNeedDrain) body.pause();
    };
    body.on('data', onData).once('end', () => socket.write(record(TYPES.stdin)));
    // The rest is read and dropped, so that the client gets to see the answer.
    socket.on('drain', () => body.resume()).once('close', () => body.off('data', onData).resume());
  }

  private async *output(): AsyncGenerator<Buffer, void> {
    const reader = new RecordReader();
    for await (const bytes of this.socket as AsyncIterable<Buffer>) {
      for (const { type, content } of reader.read(bytes)) {
        if (type === TYPES.end) return;
        if (content.length === 0) continue;
        if (type === TYPES.stdout) yield content;
        else if (type === TYPES.stderr) this.run.onComplaint(content.toString());
      }
    }
    throw cutShort();
  }
}

/** Holds a script to the length that it states: more would pass for the start of the next answer. */
function bodyOf(
  start: Buffer,
  rest: AsyncIterable<Buffer>,
  { status, headers }: Omit<Answer, 'body'>,
  method?: string,
) {
  const isEmpty = method === 'HEAD' || status === 204 || status === 304;
  let left = isEmpty ? 0 : Number(headers['content-length'] ?? Infinity);

  function* take(chunk: Buffer): Generator<Buffer> {
    const part = chunk.subarray(0, left);
    left -= part.length;
    if (part.length > 0) yield part;
  }
  async function* chunks(): AsyncGenerator<Buffer> {
    yield* take(start);
    for await (const chunk of rest) yield* take(chunk);
    if (left > 0 && left < Infinity) throw cutShort();
  }
  // It may fail while nobody is reading it.
  return Readable.from(chunks(), { objectMode: false }).on('error', () => {});
}
