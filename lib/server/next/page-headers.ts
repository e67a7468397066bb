import { randomBytes } from 'node:crypto';
import type { Exchange } from '../../http/exchange';

/**
 * There is no `default-src` or `frame-src`: they would also bind where an app's frame may go, `magnet:` links included.
 * Styles may be inline because menus and dialogs are positioned that way.
 */
const POLICY = [
  "style-src 'self' 'unsafe-inline'",
  "img-src 'self' data: blob:",
  ...['connect', 'font', 'manifest', 'media', 'worker'].map((kind) => `${kind}-src 'self'`),
  "object-src 'none'",
  "base-uri 'none'",
  "form-action 'self'",
  "frame-ancestors 'self'",
].join('; ');

/** An icon can be an SVG from anywhere. Opened as a page, it gets no script, no requests and no origin. */
const ICON_POLICY = "sandbox; default-src 'none'; style-src 'unsafe-inline'; img-src data:";

// No opener policy, which would cut apps off from their sign-in pop-ups, and no permissions policy, which frames inherit.
const HEADERS = Object.entries({
  'x-content-type-options': 'nosniff',
  'x-frame-options': 'SAMEORIGIN',
  'referrer-policy': 'same-origin',
  'cross-origin-resource-policy': 'same-origin',
});

/** For Mullion's own pages only. Scripts run by nonce, not by origin, since apps serve scripts from this origin too. */
export function setPageHeaders({ request, response }: Exchange, { dev }: { dev: boolean }): void {
  const nonce = randomBytes(16).toString('base64');
  const policy = `script-src 'nonce-${nonce}' 'strict-dynamic'${dev ? " 'unsafe-eval'" : ''}; ${POLICY}`;
  // Next takes the nonce from the request.
  request.headers['content-security-policy'] = policy;
  response.setHeader('content-security-policy', request.url?.startsWith('/api/icons/') ? ICON_POLICY : policy);
  for (const [name, value] of HEADERS) response.setHeader(name, value);
}
