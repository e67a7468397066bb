import type { Answer } from '../../backend';
import { pathOnOurOrigin } from '../../http/client';
import type { Exchange } from '../../http/exchange';
import type { HeaderMap } from '../../http/headers';
import { admitOnly, headersFromBackend } from '../../pipeline/answer-headers';
import { mapRefresh } from '../../rewrite/url-lists';
import type { Route } from '../route';

/** With `Host` in `proxy_headers`, every header agrees with that name. */
export function mapHostAppRequest(headers: HeaderMap, { client }: Exchange, { self, isRenamed }: Route): void {
  for (const name of isRenamed ? ['origin', 'referer', 'destination'] : []) {
    const path = pathOnOurOrigin(headers[name], client);
    if (path !== undefined) headers[name] = self.origin + path;
  }
  if (headers['sec-fetch-dest'] === 'iframe') headers['sec-fetch-dest'] = 'document';
}

function mapAddress(address: string, { request, client }: Exchange, { mount, landing }: Route): string {
  const url = URL.parse(address, client.origin + request.url);
  if (!url || !/^https?:$/.test(url.protocol) || ![client.host, ...mount.hosts].includes(url.host)) return address;
  // The bare root leads to the landing page, so a redirect to the app's real root gets a `?` and cannot loop.
  const search = url.search || (landing && url.pathname === '/' ? '?' : '');
  return client.origin + url.pathname + search + url.hash;
}

/** Without `Domain` a cookie stays on the app's own host. Browsers refuse `Secure`, and what needs it, over HTTP. */
function mapCookie(line: string, { client }: Exchange): string {
  const isDropped =
    client.scheme === 'https'
      ? /^\s*domain\s*=/i
      : /^\s*(?:domain\s*=|(?:secure|partitioned|samesite\s*=\s*none)\s*$)/i;
  return line
    .split(';')
    .filter((part, index) => index === 0 || !isDropped.test(part))
    .join(';');
}

export function headersFromHostApp(answer: Answer, exchange: Exchange, route: Route): HeaderMap {
  const headers = headersFromBackend(answer);
  const map = (address: string) => mapAddress(address, exchange, route);
  admitOnly(headers, exchange.framedBy);
  for (const name of ['location', 'content-location']) if (headers[name]) headers[name] = map(String(headers[name]));
  if (headers.refresh) headers.refresh = mapRefresh(String(headers.refresh), map);
  if (headers['set-cookie'])
    headers['set-cookie'] = [headers['set-cookie']].flat().map((line) => mapCookie(line, exchange));
  return headers;
}
