import type { ServerResponse } from 'node:http';
import type { Exchange } from '../../http/exchange';

type Counting = ServerResponse & { bodyBytes: number };

const counting = (name: 'write' | 'end') =>
  function (this: Counting, chunk?: unknown, encoding?: unknown, done?: unknown): unknown {
    if (typeof chunk === 'string' || chunk instanceof Uint8Array)
      this.bodyBytes += Buffer.byteLength(chunk, encoding === 'latin1' ? encoding : 'utf8');
    return Reflect.apply((Object.getPrototypeOf(this) as ServerResponse)[name], this, [chunk, encoding, done]);
  };

const [write, end] = [counting('write'), counting('end')];

/** Makes a response count what goes out as its body. Over HTTP/2, `end` passes its chunk on to `write`. */
export function countBodyBytes({ request, response }: Exchange): { bodyBytes: number } {
  const counted = response as Counting;
  counted.bodyBytes = 0;
  counted.write = write as Counting['write'];
  if (request.httpVersionMajor === 1) counted.end = end as Counting['end'];
  return counted;
}
