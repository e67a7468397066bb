import type { Answer } from '../../backend';
import { codingsOf, preferredCoding } from '../../http/codings';
import { addVary, type HeaderMap } from '../../http/headers';
import { isPageRequest } from '../../http/paths';
import { relay } from '../../pipeline/relay';
import { isPdf, sendPdf } from '../pdf/page';
import { headersForNewBytes } from '../response-headers';
import type { TextCache } from '../texts/text-cache';
import { jobFor } from '../texts/text-job';
import type { Visit } from '../visit';
import { createDocumentRewriter, startsLikePage } from './documents';
import { createDataRewriter, sendStreamed } from './send-streamed';
import { sendText } from './send-text';
import { kindOf, mediaTypeOf, shouldRewrite } from './treatment';
import { currentTagOf } from './validators';

/** Sends the backend's answer on, rewritten if it is a page, a script, a style sheet or a feed. */
export async function sendBody(answer: Answer, headers: HeaderMap, visit: Visit, cache: TextCache): Promise<void> {
  const { request } = visit;
  const heldTag = answer.status === 304 && currentTagOf(visit);
  const isUntyped = !headers['content-type'] && answer.status === 200 && isPageRequest(request);
  if (isUntyped && (await startsLikePage(answer)))
    headers['content-type'] = answer.headers['content-type'] = 'text/html';
  if (isPdf(answer, visit)) return sendPdf(answer, headers, visit);
  let kind = kindOf(answer, visit);
  // Firefox asks for the page in an `<object>` just as it asks for a script.
  if (kind === 'script' && mediaTypeOf(answer) === 'text/html' && (await startsLikePage(answer))) kind = 'document';
  // The mark is in `Accept`, so a cache must keep the raw and the rewritten body apart. What is kept must match any request.
  if (!visit.isKept && (kind || heldTag || (answer.status === 304 && visit.wantsData))) addVary(headers, 'Accept');
  if (heldTag) return relay(visit, answer, { ...headersForNewBytes(headers, visit, undefined), etag: heldTag[0] });

  const codingsIn = kind && shouldRewrite(kind, answer, visit) && codingsOf(answer);
  if (!kind || !codingsIn) return relay(visit, answer, headers);

  // Data is compressed only if its backend thought that worthwhile.
  const codingOut = kind === 'data' && codingsIn.length === 0 ? undefined : preferredCoding(request);
  if (request.method === 'HEAD') return relay(visit, answer, headersForNewBytes(headers, visit, codingOut));
  if (kind === 'script' || kind === 'style')
    return sendText(answer, headers, visit, { ...jobFor(kind, visit), codingsIn, codingOut }, cache);

  const rewriter = kind === 'data' ? createDataRewriter(answer, visit) : createDocumentRewriter(answer, visit, cache);
  return sendStreamed(answer, headersForNewBytes(headers, visit, codingOut), visit, { rewriter, codingsIn, codingOut });
}
