import type { IncomingMessage, ServerResponse } from 'node:http';
import { pipeline, Readable, type Transform, type Writable } from 'node:stream';
import { promisify } from 'node:util';
import zlib from 'node:zlib';
import { remembering } from '../basics/remembering';
import { listOf } from './headers';

/** What we compress to. */
export type Coding = 'br' | 'gzip';

const { Z_SYNC_FLUSH, BROTLI_OPERATION_FLUSH, BROTLI_PARAM_QUALITY, BROTLI_PARAM_LGWIN } = zlib.constants;

// Like browsers, accept a stream with no trailer. A cut connection is noticed by HTTP's own framing.
const LENIENT = { finishFlush: Z_SYNC_FLUSH };

/** Some servers leave the zlib header off `deflate`. https://www.rfc-editor.org/rfc/rfc9110#section-8.4.1.2 */
const hasZlibHeader = (start: Buffer) => ((start[0] ?? 0) & 0x0f) === 8;

const DECODERS = new Map<string, (start: Buffer) => Transform>([
  ['gzip', () => zlib.createGunzip(LENIENT)],
  ['x-gzip', () => zlib.createGunzip(LENIENT)],
  ['deflate', (start) => (hasZlibHeader(start) ? zlib.createInflate(LENIENT) : zlib.createInflateRaw(LENIENT))],
  ['br', () => zlib.createBrotliDecompress({ finishFlush: BROTLI_OPERATION_FLUSH })],
]);

const MOST_LAYERS = 3;

/** The codings of a body in the order in which they come off, or nothing if we cannot take one off. */
export function codingsOf({ headers }: { headers: Record<string, string | undefined> }): string[] | undefined {
  if (!headers['content-encoding']) return [];
  const codings = listOf(headers['content-encoding']).filter((coding) => coding !== 'identity');
  return codings.length <= MOST_LAYERS && codings.every((coding) => DECODERS.has(coding))
    ? codings.reverse()
    : undefined;
}

/** The codings that the client takes and that we can read too. */
export const acceptedCodings = ({ headers }: IncomingMessage) => codingsAcceptedBy(headers['accept-encoding'] ?? '');

const codingsAcceptedBy = remembering((header): readonly string[] =>
  listOf(header)
    .filter((item) => !/;\s*q=0(?:\.0*)?$/.test(item))
    .map((item) => item.replace(/\s*;.*/, ''))
    .filter((coding) => DECODERS.has(coding)),
);

export function preferredCoding(request: IncomingMessage): Coding | undefined {
  const accepted = acceptedCodings(request);
  return (['br', 'gzip'] as const).find((coding) => accepted.includes(coding));
}

export const streamOf = (body: Buffer | Readable): Readable =>
  Buffer.isBuffer(body) ? Readable.from(body.length > 0 ? [body] : []) : body;

async function* decodeLayer(body: AsyncIterable<Buffer>, coding: string): AsyncIterable<Buffer> {
  const chunks = body[Symbol.asyncIterator]();
  const start = await chunks.next();
  const decoder = !start.done && DECODERS.get(coding)?.(start.value);
  if (!decoder) return;
  decoder.write(start.value);
  // An error on either side destroys the decoder, and so reaches whoever reads it.
  yield* pipeline(Readable.from({ [Symbol.asyncIterator]: () => chunks }), decoder, () => {});
}

export const decode = (body: Buffer | Readable, codings: string[]): AsyncIterable<Buffer> =>
  codings.reduce<AsyncIterable<Buffer>>(decodeLayer, streamOf(body));

/** Compresses lightly, and passes each chunk on at once so that a page still renders as it arrives. */
function createEncoder(coding: Coding): Transform {
  if (coding === 'gzip') return zlib.createGzip({ level: 3, flush: Z_SYNC_FLUSH });
  const params = { [BROTLI_PARAM_QUALITY]: 3, [BROTLI_PARAM_LGWIN]: 18 };
  return zlib.createBrotliCompress({ params, flush: BROTLI_OPERATION_FLUSH });
}

/** A failure on either side destroys both. `pipeline` would add so many listeners that Node warns of a leak. */
export function encodingInto(response: ServerResponse, coding: Coding): Writable {
  const encoder = createEncoder(coding).on('error', (error) => response.destroy(error));
  if (response.destroyed) return encoder.destroy();
  encoder.pipe(response.once('close', () => encoder.destroy()));
  return encoder;
}

export async function compress(bytes: Buffer, coding: Coding | undefined): Promise<Buffer> {
  if (coding === 'br') return promisify(zlib.brotliCompress)(bytes, { params: { [BROTLI_PARAM_QUALITY]: 5 } });
  return coding === 'gzip' ? promisify(zlib.gzip)(bytes) : bytes;
}
