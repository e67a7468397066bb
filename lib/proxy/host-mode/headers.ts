import type { Answer } from '../../backend';
import type { Target } from '../../backend/pool';
import { pathOnOurOrigin } from '../../http/client';
import type { Exchange } from '../../http/exchange';
import type { HeaderMap } from '../../http/headers';
import { admitOnly, headersFromBackend } from '../../pipeline/answer-headers';
import { originOf, type AppPassage } from '../scheme';

/** Where the app is addressed by another name or scheme than the visitor used, every header agrees with that. */
export function mapHostAppRequest(headers: HeaderMap, { client, askedAs }: AppPassage): void {
  for (const name of askedAs === client ? [] : ['origin', 'referer']) {
    const path = pathOnOurOrigin(headers[name], client);
    if (path !== undefined) headers[name] = originOf(askedAs) + path;
  }
  if (headers['sec-fetch-dest'] === 'iframe') headers['sec-fetch-dest'] = 'document';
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

export function headersFromHostApp(answer: Answer, passage: AppPassage, target: Target): HeaderMap {
  const { route, client, request } = passage;
  const headers = headersFromBackend(answer, passage, target, [client.host, ...route.mount.hosts]);
  admitOnly(headers, passage.framedBy);
  // The bare root leads to the landing page, so a redirect to the app's real root gets a `?` and cannot loop.
  const next = route.landing && headers.location && URL.parse(String(headers.location), client.origin + request.url);
  if (next && next.href === `${client.origin}/${next.hash}`) headers.location = `${client.origin}/?${next.hash}`;
  if (headers['set-cookie'])
    headers['set-cookie'] = [headers['set-cookie']].flat().map((line) => mapCookie(line, passage));
  return headers;
}
