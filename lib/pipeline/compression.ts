import { pipeline } from 'node:stream/promises';
import type { Answer } from '../backend';
import { encodingInto, preferredCoding, streamOf } from '../http/codings';
import { relay, writeHead } from './relay';
import { addVary, type HeaderMap } from '../http/headers';
import type { Exchange } from '../http/exchange';

const TEXT = /^(?:text\/(?!event-stream)|image\/svg|application\/(?:[\w.-]+\+)?(?:json|xml|javascript|wasm)\b)/i;
const SMALLEST_BYTES = 1024;

const isWorthCompressing = ({ status, headers }: Answer) =>
  status === 200 &&
  TEXT.test(headers['content-type'] ?? '') &&
  !headers['content-encoding'] &&
  !(Number(headers['content-length']) < SMALLEST_BYTES) &&
  !headers['cache-control']?.includes('no-transform');

/** Relays an answer, compressed if it is text that the backend left plain. */
export async function relayCompressed(exchange: Exchange, answer: Answer, headers: HeaderMap): Promise<void> {
  if (!isWorthCompressing(answer)) return relay(exchange, answer, headers);
  addVary(headers, 'Accept-Encoding');
  const coding = exchange.request.method === 'HEAD' ? undefined : preferredCoding(exchange.request);
  if (!coding) return relay(exchange, answer, headers);

  delete headers['content-length'];
  delete headers['accept-ranges'];
  if (headers.etag) headers.etag = String(headers.etag).replace(/^"/, 'W/"');
  writeHead(exchange, answer, { ...headers, 'content-encoding': coding });
  await pipeline(streamOf(answer.body), encodingInto(exchange.response, coding));
}
