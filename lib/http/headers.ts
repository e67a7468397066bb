import type { IncomingMessage } from 'node:http';
import { remembering } from '../basics/remembering';
import { expandEnv } from '../config';
import type { Exchange } from './exchange';

/** Headers by lower-case name. */
export type HeaderMap = Record<string, string | string[]>;

/** https://www.rfc-editor.org/rfc/rfc9110#section-7.6.1, and `Expect`, which Node has already answered. */
const HOP_BY_HOP = new Set([
  'connection',
  'expect',
  'http2-settings',
  'keep-alive',
  'proxy-authenticate',
  'proxy-authorization',
  'proxy-connection',
  'te',
  'trailer',
  'transfer-encoding',
  'upgrade',
]);

/** Frameworks that hand headers on as variables read `X_User` and `X.User` as `X-User`. */
export const asFrameworksRead = remembering((name) => name.replace(/[^a-z\d]/g, '-'));

const OVERRIDES_METHOD = /^x-(?:http-method(?:-override)?|method-override)$/;

/** The methods that some frameworks would take in place of the request's own. */
export const overridingMethods = (headers: Partial<HeaderMap>): string[] =>
  Object.keys(headers).flatMap((name) =>
    name[0] === 'x' && OVERRIDES_METHOD.test(asFrameworksRead(name)) ? String(headers[name]) : [],
  );

export const listOf = (header = ''): string[] =>
  header
    .toLowerCase()
    .split(',')
    .map((item) => item.trim())
    .filter(Boolean);

interface Message {
  headers: Partial<HeaderMap> & { connection?: string };
}

/** A copy of the headers that go beyond this connection, less those that `isDropped` names. */
export function endToEndHeaders({ headers }: Message, isDropped?: (name: string) => boolean): HeaderMap {
  const { connection = 'keep-alive' } = headers;
  const named = connection === 'keep-alive' ? undefined : listOf(connection);
  const copy: HeaderMap = {};
  for (const name in headers) {
    const value = headers[name];
    if (value === undefined || HOP_BY_HOP.has(name) || name.startsWith(':')) continue;
    if (!named?.includes(name) && !isDropped?.(name)) copy[name] = value;
  }
  return copy;
}

/** These would carry further requests, past our checks. */
const CARRIES_HTTP = /^(?:h2c?|h3|https?|tls)(?:$|[/-])/;

export const hasBody = (headers: Partial<HeaderMap>): boolean =>
  'transfer-encoding' in headers || Number(headers['content-length']) > 0;

/** The protocols that a request may switch to. With none, or with a body, it is an ordinary request. */
export function protocolsOffered({ headers }: IncomingMessage): string[] {
  const offered = hasBody(headers) ? [] : (headers.upgrade?.split(',') ?? []);
  return offered.map((name) => name.trim()).filter((name) => name && !CARRIES_HTTP.test(name.toLowerCase()));
}

/** States how the request's body is framed, and what it would switch to. Proxmox refuses a chunked empty body. */
export function setFraming(headers: HeaderMap, { request, upgradeHead }: Exchange): void {
  const length = request.headers['content-length'];
  delete headers['content-length'];
  if (upgradeHead) Object.assign(headers, { connection: 'Upgrade', upgrade: protocolsOffered(request).join(', ') });
  if (request.headers['transfer-encoding']) headers['transfer-encoding'] = 'chunked';
  else if (length !== undefined) headers['content-length'] = length;
  else if (request.method !== 'GET' && request.method !== 'HEAD') headers['content-length'] = '0';
}

export function setOrRemove(headers: HeaderMap, name: string, value: string | undefined): void {
  if (value) headers[name] = value;
  else delete headers[name];
}

export function removeEverySpelling(headers: HeaderMap, name: string): void {
  for (const sent in headers) if (asFrameworksRead(sent) === asFrameworksRead(name)) delete headers[sent];
}

/** A variable may hold letters beyond Latin-1, which go as UTF-8. */
const asBytes = (text: string) => (/[^\0-\xff]/.test(text) ? Buffer.from(text).toString('latin1') : text);

/** Headers from the settings, with lower-case names and `${VAR}`s filled in. */
export const headerPairs = (configured: Record<string, string>) =>
  Object.entries(configured).map(([name, value]): [string, string] => [name.toLowerCase(), asBytes(expandEnv(value))]);

export function addVary(headers: HeaderMap, names: string): void {
  headers.vary = headers.vary ? `${String(headers.vary)}, ${names}` : names;
}

/** Admits the page's own origin and the dashboard as its ancestors. A policy cannot name an IPv6 address. */
export const framePolicy = (dashboard: string | undefined): string =>
  dashboard ? `frame-ancestors 'self' ${dashboard.replace(/\[.*\]/, '*')}` : "frame-ancestors 'self'";
