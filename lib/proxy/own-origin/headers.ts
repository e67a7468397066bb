import type { Settings } from '../../config';
import type { Answer } from '../../backend';
import type { HeaderMap } from '../../http/headers';
import type { Route } from '../route';
import { pathOnOurOrigin } from '../visit';
import { mapRefresh } from '../../rewrite/url-lists';
import type { Exchange } from '../../http/exchange';
import { admitOnly, headersForSite, headersFromBackend } from '../../pipeline/headers';

/**
 * Bodies are not rewritten, so the app is told its public name and builds its links from that. One that insists on
 * another gets it from `Host` in `proxy_headers`, and then every header agrees with that.
 */
export function headersForHostApp(
  exchange: Exchange,
  { app, self, fixedHeaders }: Route,
  auth: Settings['auth'],
): HeaderMap {
  const isRenamed = Object.entries(app.proxy_headers).some(([name, value]) => name.toLowerCase() === 'host' && value);
  const scheme = self.protocol === 'https:' ? 'https' : 'http';
  const client = isRenamed ? ({ ...exchange.client, host: self.host, scheme } as const) : exchange.client;
  const headers = headersForSite({ ...exchange, client }, { site: app }, { fixedHeaders }, auth);
  for (const name of isRenamed ? ['origin', 'referer', 'destination'] : []) {
    const path = pathOnOurOrigin(headers[name], exchange.client);
    if (path !== undefined) headers[name] = self.origin + path;
  }
  if (headers['sec-fetch-dest'] === 'iframe') headers['sec-fetch-dest'] = 'document';
  return headers;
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
