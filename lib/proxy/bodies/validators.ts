/**
 * The backend's validators describe its own bytes, not ours. A rewritten body gets a tag that wraps them together with
 * the rewriter's version, and the backend is asked conditionally only while that version holds.
 */
import type { HeaderMap } from '../../http/headers';
import { mayBeRewritten } from './treatment';
import type { Visit } from '../visit';

const OUR_TAG = /W\/"mullion\.([\w-]+)\.([\w-]*)\.\d*"/;

export function wrapValidators(headers: HeaderMap, { route }: Visit): void {
  const { etag = '', 'last-modified': modified } = headers;
  if (!etag && !modified) return;
  const original = Buffer.from(String(etag), 'latin1').toString('base64url');
  headers.etag = `W/"mullion.${route.interceptor.version}.${original}.${Math.abs(Date.parse(String(modified))) || ''}"`;
}

/** The tag of a rewritten body that the browser holds and may go on using. */
export function currentTagOf({ request, route, wantsData }: Visit): RegExpExecArray | undefined {
  const tag = OUR_TAG.exec(request.headers['if-none-match'] ?? '');
  return tag?.[1] === route.interceptor.version && !wantsData ? tag : undefined;
}

export function translateValidators(headers: HeaderMap, visit: Visit): void {
  const held = headers['if-none-match'];
  if ((!held && !headers['if-modified-since']) || !['GET', 'HEAD'].includes(visit.request.method ?? '')) return;

  const current = currentTagOf(visit);
  if (current) {
    if (current[2]) headers['if-none-match'] = Buffer.from(current[2], 'base64url').toString('latin1');
    else delete headers['if-none-match'];
  } else if (OUR_TAG.test(String(held)) || mayBeRewritten(visit)) {
    // What the browser holds is not what it would get now: an older rewrite, or the raw file that the app fetched.
    delete headers['if-none-match'];
    delete headers['if-modified-since'];
  }
}
