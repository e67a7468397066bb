import { isUnvouchedIdentity } from '../access/user-headers';
import type { Settings, Site } from '../config';
import type { Answer } from '../backend';
import { endToEndHeaders, setForwarded, setFraming, type HeaderMap } from '../http/headers';
import { claimsOrigin, setFixedHeaders, setOrRemove } from '../proxy/request-headers';
import { cookiesForApp, setsOwnCookie } from '../rewrite/cookies';
import type { Exchange } from '../http/exchange';
import type { Target } from '../gateway/site-table';

/** A site's backend knows its public name, so it gets the original `Host` and is told the truth about the rest. */
export function headersForSite(
  exchange: Exchange,
  { site }: { site: Pick<Site, 'forwarded_headers'> },
  target: Pick<Target, 'fixedHeaders'>,
  auth: Settings['auth'],
): HeaderMap {
  const { request, client } = exchange;
  const headers = endToEndHeaders(request, (name) => claimsOrigin(name) || isUnvouchedIdentity(name, exchange, auth));
  headers.host = client.host;
  if (site.forwarded_headers) setForwarded(headers, client.address, client.host, client.scheme);
  if (headers.cookie) setOrRemove(headers, 'cookie', cookiesForApp(String(headers.cookie)));
  setFixedHeaders(headers, target.fixedHeaders, exchange);
  setFraming(headers, exchange);
  return headers;
}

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
