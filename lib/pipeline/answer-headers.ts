// For the doors that have an origin of their own.
import type { Answer } from '../backend';
import { endToEndHeaders, type HeaderMap } from '../http/headers';
import { setsOwnCookie } from '../rewrite/cookies';

/** Replaces whatever stops framing with a policy that admits the page's own origin and the dashboard, and nobody else. */
export function admitOnly(headers: HeaderMap, dashboard: string | undefined): void {
  delete headers['x-frame-options'];
  const rest = String(headers['content-security-policy'] ?? '')
    .replace(/(?<=^|[;,])\s*frame-ancestors\b[^;,]*;?/gi, '')
    .trim();
  const policy = ["frame-ancestors 'self'", dashboard].filter(Boolean).join(' ');
  headers['content-security-policy'] = rest ? [rest, policy] : policy;
}

/** The answer's headers as they came, less any cookie that would pass for one of Mullion's on a shared parent domain. */
export function headersFromBackend(answer: Answer): HeaderMap {
  const headers = endToEndHeaders(answer);
  if (answer.headers['set-cookie'])
    headers['set-cookie'] = answer.headers['set-cookie'].filter((line) => !setsOwnCookie(line));
  return headers;
}
