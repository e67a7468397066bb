// Whom a guess can be held against, and how surely.
import type { IncomingMessage } from 'node:http';
import type { BanScope } from '../../config/api/bans';
import { identifyClient, type Client } from '../../http/client';
import type { Exchange } from '../../http/exchange';

const NAMING_HEADERS = ['x-forwarded-for', 'x-real-ip', 'forwarded'];

/**
 * Where a listed proxy's headers disagree, the proxy wrote one of them and the visitor the rest. So the visitor's real
 * address is among these.
 */
export function addressesNamedIn({ request, client }: Exchange, trustedProxies: readonly string[]): string[] {
  return NAMING_HEADERS.filter((name) => name in request.headers).flatMap((name) => {
    const alone = { headers: { host: client.host, [name]: request.headers[name] }, socket: request.socket };
    return identifyClient(alone as IncomingMessage, trustedProxies, client)?.address ?? [];
  });
}

/** An `unknown` relay is a proxy with many visitors or a guesser who poses as one, and nothing tells them apart. */
export const scopeFor = (relay: Client['relay']): BanScope =>
  relay === 'unknown' || relay === 'vague' ? 'relayed' : 'all';

/** Over plain HTTP a browser sends no `Sec-Fetch-*`, and a page can hide its `Referer`, so any sign of one counts. */
const isFromBrowser = ({ headers }: IncomingMessage): boolean =>
  'sec-fetch-site' in headers ||
  'referer' in headers ||
  /^Mozilla\//.test(headers['user-agent'] ?? '') ||
  /^image\//.test(headers.accept ?? '');

/** Any page can have a browser load an address with a key in it. It cannot add a header without Mullion's consent. */
export function scopeForKey({ request, client }: Exchange, isInAddress: boolean): BanScope {
  const scope = scopeFor(client.relay);
  return scope === 'all' && isInAddress && isFromBrowser(request) ? 'linked' : scope;
}
