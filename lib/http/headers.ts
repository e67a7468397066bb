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

/** States how the request's body is framed, or that it is a WebSocket. Proxmox refuses a chunked empty body. */
export function setFraming(headers: HeaderMap, { request, upgradeHead }: Exchange): void {
  const length = request.headers['content-length'];
  delete headers['content-length'];
  // Any other protocol, such as h2c, would carry requests past our checks.
  if (upgradeHead && request.headers.upgrade?.toLowerCase() === 'websocket') {
    Object.assign(headers, { connection: 'Upgrade', upgrade: 'websocket' });
  } else if (!upgradeHead && request.headers['transfer-encoding']) headers['transfer-encoding'] = 'chunked';
  else if (!upgradeHead && length !== undefined) headers['content-length'] = length;
  else if (request.method !== 'GET' && request.method !== 'HEAD') headers['content-length'] = '0';
}

export function setOrRemove(headers: HeaderMap, name: string, value: string | undefined): void {
  if (value) headers[name] = value;
  else delete headers[name];
}

/** Headers from the settings, with lower-case names and `${VAR}`s filled in. */
export const headerPairs = (configured: Record<string, string>) =>
  Object.entries(configured).map(([name, value]): [string, string] => [name.toLowerCase(), expandEnv(value)]);

export function addVary(headers: HeaderMap, names: string): void {
  headers.vary = headers.vary ? `${String(headers.vary)}, ${names}` : names;
}
