import { pipeline } from 'node:stream/promises';
import type { Answer } from '../backend';
import { encodingInto, preferredCoding, streamOf } from '../http/codings';
import type { Exchange } from '../http/exchange';
import { addVary, type HeaderMap } from '../http/headers';
import { relay, writeHead } from './relay';

/** Calendar and address book clients compare a file's tag with the one in a listing, so theirs must stay as it is. */
const TEXT =
  /^(?:text\/(?!event-stream|calendar|vcard)|image\/svg|application\/(?:[\w.-]+\+)?(?:json|xml|javascript|wasm)\b)/i;
const SMALLEST_BYTES = 1024;

/** Compressed bytes need a tag of their own. A weak one would never pass `If-Match`, so it gets this ending instead. */
const TAG_ENDING = '-mullion"';
const tagForCompressed = (tag: string | string[]) => String(tag).replace(/^(".*)"$/, `$1${TAG_ENDING}`);

/** Gives the backend its own tags back. Not in `If-Range`, where the client holds part of our bytes. */
export function restoreTags(headers: HeaderMap): void {
  for (const name of ['if-match', 'if-none-match', 'if'])
    if (headers[name]) headers[name] = String(headers[name]).replaceAll(TAG_ENDING, '"');
}

const isWorthCompressing = ({ status, headers }: Answer) =>
  status === 200 &&
  TEXT.test(headers['content-type'] ?? '') &&
  !headers['content-encoding'] &&
  !(Number(headers['content-length']) < SMALLEST_BYTES) &&
  !headers['cache-control']?.includes('no-transform');

/** Relays an answer, compressed if it is text that the backend left plain. */
export async function relayCompressed(exchange: Exchange, answer: Answer, headers: HeaderMap): Promise<void> {
  const held = answer.status === 304 && headers.etag && tagForCompressed(headers.etag);
  if (held && exchange.request.headers['if-none-match']?.includes(held)) headers.etag = held;
  if (!isWorthCompressing(answer)) return relay(exchange, answer, headers);
  addVary(headers, 'Accept-Encoding');
  const coding = exchange.request.method === 'HEAD' ? undefined : preferredCoding(exchange.request);
  if (!coding) return relay(exchange, answer, headers);

  delete headers['content-length'];
  delete headers['accept-ranges'];
  if (headers.etag) headers.etag = tagForCompressed(headers.etag);
  writeHead(exchange, answer, { ...headers, 'content-encoding': coding });
  await pipeline(streamOf(answer.body), encodingInto(exchange.response, coding));
}
