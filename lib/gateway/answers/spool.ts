import { randomUUID } from 'node:crypto';
import { open, unlink } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { Readable } from 'node:stream';
import { whenOver, type Exchange } from '../../http/exchange';

export interface Body {
  bytes: number;
  read: () => Readable;
}

/**
 * A script must be told a body's length first, or it takes the body for empty. One of unknown length waits in a file
 * that has no name. Undefined if it is over the limit.
 */
export async function spool(exchange: Exchange, mostBytes: number): Promise<Body | undefined> {
  const { request } = exchange;
  const name = join(tmpdir(), `mullion-${randomUUID()}`);
  const file = await open(name, 'wx+', 0o600);
  whenOver(exchange, () => void file.close());
  await unlink(name);

  let bytes = 0;
  for await (const chunk of request.iterator({ destroyOnReturn: false }) as AsyncIterable<Buffer>) {
    if ((bytes += chunk.length) > mostBytes) break;
    await file.appendFile(chunk);
  }
  if (bytes > mostBytes) return void request.resume();
  // HTTP/2 also ends the body of a request that was given up.
  if (request.aborted) throw new Error('The client left');
  return { bytes, read: () => file.createReadStream({ start: 0, autoClose: false }).on('error', () => {}) };
}
