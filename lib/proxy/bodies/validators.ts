/**
 * The backend's validators describe its own bytes, not ours. A rewritten body gets a tag that wraps them together with
 * the rewriter's version, and the backend is asked conditionally only while that version holds.
 */
import type { HeaderMap } from '../../http/headers';
import type { Visit } from '../visit';
import { mayBeRewritten } from './treatment';

const OUR_TAG = /W\/"mullion\.([\w-]+)\.([\w-]*)\.(\d*)"/;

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

const unwrapped = (original = '') => Buffer.from(original, 'base64url').toString('latin1');

/** A save names the version that it was made from, however that was rewritten. */
function restorePreconditions(headers: HeaderMap): void {
  const [, , original, modified] = OUR_TAG.exec(String(headers['if-match'])) ?? [];
  if (original === '' && modified) {
    headers['if-unmodified-since'] = new Date(Number(modified)).toUTCString();
    delete headers['if-match'];
  }
  for (const name of ['if-match', 'if'].filter((each) => headers[each]))
    headers[name] = String(headers[name]).replace(new RegExp(OUR_TAG, 'g'), (_tag, _version, tag: string) =>
      unwrapped(tag),
    );
}

export function translateValidators(headers: HeaderMap, visit: Visit): void {
  if (headers['if-match'] || headers.if) restorePreconditions(headers);
  const held = headers['if-none-match'];
  if ((!held && !headers['if-modified-since']) || !['GET', 'HEAD'].includes(visit.request.method ?? '')) return;

  const current = currentTagOf(visit);
  if (current) {
    if (current[2]) headers['if-none-match'] = unwrapped(current[2]);
    else delete headers['if-none-match'];
  } else if (OUR_TAG.test(String(held)) || mayBeRewritten(visit)) {
    // What the browser holds is not what it would get now: an older rewrite, or the raw file that the app fetched.
    delete headers['if-none-match'];
    delete headers['if-modified-since'];
  }
}
