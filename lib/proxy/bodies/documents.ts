import { once } from 'node:events';
import type { Answer } from '../../backend';
import { HtmlRewriter } from '../../rewrite/html';
import { markSandboxed } from '../../rewrite/url-map';
import { urlMapperFor } from '../response-headers';
import { HeldText } from '../texts/held-text';
import type { TextCache } from '../texts/text-cache';
import { jobFor, rewriteBytes } from '../texts/text-job';
import { interceptorAddressFor, type Visit } from '../visit';
import type { StreamRewriter } from './send-streamed';
import { isXslt, mediaTypeOf } from './treatment';

/** Inline code up to this long takes a few milliseconds, less than the trip to the worker. */
const MOST_ON_MAIN_THREAD = 8 * 1024;
/** Attributes and inline styles have no way to the worker. One this long, and all URLs, takes a tenth of a second. */
const LONGEST_VALUE = 1024 * 1024;

const UTF8_MARK = Buffer.from('\ufeff').toString('latin1');

/**
 * A document is read as Latin-1, one character a byte, so that whatever its charset it comes out as it went in. UTF-16
 * is the one charset in which tags are not ASCII. It becomes UTF-8 with a mark, which outranks any label.
 */
function createChunkReader({ headers }: Answer): (chunk: Buffer) => string {
  let decoder: InstanceType<typeof TextDecoder> | false | undefined;
  return (chunk) => {
    const isFirst = decoder === undefined;
    if (isFirst) {
      const label = /charset="?(utf-16(?:[bl]e)?)/i.exec(headers['content-type'] ?? '')?.[1];
      const charset = { fffe: 'utf-16le', feff: 'utf-16be' }[chunk.toString('hex', 0, 2)] ?? label;
      decoder = charset !== undefined && new TextDecoder(charset);
    }
    if (!decoder) return chunk.toString('latin1');
    return (isFirst ? UTF8_MARK : '') + Buffer.from(decoder.decode(chunk, { stream: true })).toString('latin1');
  };
}

export function createDocumentRewriter(answer: Answer, visit: Visit, cache: TextCache): StreamRewriter {
  const job = jobFor('inline', visit);
  const script = (code: string) => rewriteBytes(Buffer.from(code, 'latin1'), job).toString('latin1');
  const inWorker = async (code: string) =>
    (await cache.rewrite(new HeldText(job).add(Buffer.from(code, 'latin1'))))?.toString('latin1') ?? code;

  const read = createChunkReader(answer);
  const html = new HtmlRewriter<Promise<string>>({
    url: urlMapperFor(visit),
    script: (code) => (code.length > MOST_ON_MAIN_THREAD * 8 ? code : script(code)),
    inlineScript: (code) => (code.length > MOST_ON_MAIN_THREAD ? inWorker(code) : script(code)),
    base: visit.client.origin + visit.request.url,
    interceptor: interceptorAddressFor(visit),
    sandboxed: (url) => markSandboxed(url, visit.route.mount, visit.client.origin + visit.request.url),
    xml: mediaTypeOf(answer) !== 'text/html',
    xslt: isXslt(answer, visit),
    longestValue: LONGEST_VALUE,
  });
  return { write: (chunk) => html.write(read(chunk)), end: () => html.end() };
}

async function peek({ body }: Answer): Promise<Buffer | null> {
  if (Buffer.isBuffer(body)) return body;
  if (body.readableLength === 0) await once(body, 'readable');
  if (body.readableLength === 0) return null;
  const start = body.read() as Buffer;
  body.unshift(start);
  return start;
}

/** Browsers take a body with no type for a page if it starts like one. https://mimesniff.spec.whatwg.org/ */
export async function startsLikePage(answer: Answer): Promise<boolean> {
  const start = (await peek(answer))?.toString('latin1', 0, 512) ?? '';
  return /^\s*<(?:!doctype html|html|head|script|title|body|!--)/i.test(start);
}
