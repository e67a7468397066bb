import { Readable } from 'node:stream';
import type { Answer } from '../../backend';
import { codingsOf, decode, preferredCoding } from '../../http/codings';
import { addVary, type HeaderMap } from '../../http/headers';
import { isNavigation } from '../../http/paths';
import { relay } from '../../pipeline/relay';
import { PDF_PAGE_END, pdfPageStart, pdfPiece, refusesFramedPdfs } from '../../rewrite/pdf-page';
import { sendStreamed, type StreamRewriter } from '../bodies/send-streamed';
import { mediaTypeOf } from '../bodies/treatment';
import { headersForNewBytes } from '../response-headers';
import { interceptorAddressFor, type Visit } from '../visit';
import { fileNameOf } from './file-name';

/** An `<embed>` that says it holds a PDF is believed over a server that does not know. */
export function isPdf(answer: Answer, { purpose }: Visit): boolean {
  const type = mediaTypeOf(answer);
  return type === 'application/pdf' || (purpose === 'pdf' && (type === '' || type === 'application/octet-stream'));
}

/** Might the dashboard's sandbox stop the browser from showing it? The viewer steps back if it turns out not to. */
function needsViewer(answer: Answer, { request, purpose, wantsData, route, isDisarmed }: Visit): boolean {
  const { headers, method } = request;
  if (![200, 201].includes(answer.status) || method === 'HEAD' || headers.range || wantsData) return false;
  // A frame with no origin would show no PDF at the app's own address either.
  if (route.mount.key || isDisarmed) return false;
  if (purpose === 'pdf') return true;
  if (/^\s*attachment/i.test(answer.headers['content-disposition'] ?? '')) return false;

  const destination = headers['sec-fetch-dest'];
  if (destination === 'embed' || destination === 'object') return true;
  if (!refusesFramedPdfs(headers['user-agent']) || !isNavigation(request)) return false;
  // Over plain HTTP a frame asks just as a tab does. A download lacks the last header.
  return destination ? destination.endsWith('frame') : 'upgrade-insecure-requests' in headers;
}

async function* wrap(start: string, file: AsyncIterable<Buffer>): AsyncIterable<Buffer> {
  yield Buffer.from(start);
  try {
    for await (const chunk of file) yield Buffer.from(pdfPiece(chunk.toString('base64')));
  } catch {
    // Chromium does not tell a page that its connection was cut. One that merely lacks its end can say what happened.
    return;
  }
  yield Buffer.from(PDF_PAGE_END);
}

const UNCHANGED: StreamRewriter = { write: (chunk) => [chunk.toString('latin1')], end: () => [] };

/** The rest of the app's policy was written for a file, and its `sandbox` would stop the viewer. */
const framingOf = (policy: HeaderMap[string] | undefined) =>
  String(policy)
    .match(/frame-ancestors[^;,]*/gi)
    ?.join(', ') ?? '';

/** Sends a PDF as it is, or inside the viewer's page. */
export function sendPdf(answer: Answer, headers: HeaderMap, visit: Visit): void | Promise<void> {
  // A frame must not be given the copy that a tab or a script has left in the cache.
  addVary(headers, 'Accept, Sec-Fetch-Dest');
  const codingsIn = needsViewer(answer, visit) && codingsOf(answer);
  if (!codingsIn) return relay(visit, answer, headers);

  const codingOut = preferredCoding(visit.request);
  const page = headersForNewBytes(headers, visit, codingOut);
  for (const name of ['content-disposition', 'etag', 'last-modified', 'expires']) delete page[name];
  page['content-type'] = 'text/html; charset=utf-8';
  page['content-security-policy'] = framingOf(headers['content-security-policy']);
  // Nor may a download be given this page.
  page['cache-control'] = 'no-store';

  const name = fileNameOf(answer.headers['content-disposition'], visit.target);
  const start = pdfPageStart({ prefix: visit.prefix, interceptor: interceptorAddressFor(visit), name });
  const body = Readable.from(wrap(start, decode(answer.body, codingsIn)), { objectMode: false });
  return sendStreamed({ ...answer, body }, page, visit, { rewriter: UNCHANGED, codingsIn: [], codingOut });
}
