// For the doors that have an origin of their own.
import type { Answer, Backend } from '../backend';
import type { Target } from '../backend/pool';
import { endToEndHeaders, framePolicy, type HeaderMap } from '../http/headers';
import { setsOwnCookie } from '../rewrite/cookies';
import { mapRefresh } from '../rewrite/url-lists';
import { isWithin, stripPrefix } from '../rewrite/url-map';
import type { Passage } from './door';

/** Replaces whatever stops framing with a policy that admits the page's own origin and the dashboard, and nobody else. */
export function admitOnly(headers: HeaderMap, dashboard: string | undefined): void {
  delete headers['x-frame-options'];
  const rest = String(headers['content-security-policy'] ?? '')
    .replace(/(?<=^|[;,])\s*frame-ancestors\b[^;,]*;?/gi, '')
    .trim();
  const policy = framePolicy(dashboard);
  headers['content-security-policy'] = rest ? [rest, policy] : policy;
}

const ABSOLUTE = /^(https?:)?\/\/[^/?#]*/i;

/** A backend builds addresses from its own scheme and port, and from its own name or the one that it was asked by. */
function isInner(url: URL, { client, askedAs }: Passage, { url: own }: Backend): boolean {
  if (url.origin === own.origin) return true;
  const asked = new URL(`${own.protocol}//${askedAs.host}`);
  if (url.protocol !== own.protocol || url.hostname !== asked.hostname) return false;
  // An address over HTTPS at the usual port may be meant as it is, to leave plain HTTP.
  return (
    (url.port !== '' && url.port === own.port) ||
    (['', asked.port].includes(url.port) && (url.protocol === 'http:' || client.scheme === 'https'))
  );
}

/** Only the start of an address changes, so that the rest keeps its bytes. */
function publicAddress(address: string, passage: Passage, { backend, folder }: Target, hosts: string[]): string {
  const { client, destination } = passage;
  const start = ABSOLUTE.exec(address)?.[0] ?? '';
  const url = start && URL.parse(start, client.origin);
  if (url ? !hosts.includes(url.host) && !isInner(url, passage, backend) : !/^\/(?![/\\])/.test(address))
    return address;
  const rest = stripPrefix(address, start);
  const isMoved = folder ? isWithin(rest, folder) : url && !isWithin(rest, destination.strips);
  const path = isMoved ? destination.strips + stripPrefix(rest, folder) : rest;
  return url || path.startsWith('//') ? client.origin + path : path;
}

/**
 * The answer's headers with public addresses, less any cookie that would pass for one of Mullion's on a shared parent
 * domain. `hosts` are further names of the backend.
 */
export function headersFromBackend(answer: Answer, passage: Passage, target: Target, hosts: string[] = []): HeaderMap {
  const headers = endToEndHeaders(answer);
  const map = (address: string) => publicAddress(address, passage, target, hosts);
  for (const name of ['location', 'content-location']) if (headers[name]) headers[name] = map(String(headers[name]));
  if (headers.refresh) headers.refresh = mapRefresh(String(headers.refresh), map);
  if (answer.headers['set-cookie'])
    headers['set-cookie'] = answer.headers['set-cookie'].filter((line) => !setsOwnCookie(line));
  return headers;
}
