import type { Visitor } from '@/lib/access/signin/context';
import type { Call } from '../route-wrappers';
import { isSecure } from './cookies';

export function visitorOf(call: Call): Visitor {
  const { client, request, sessionId = '', sessions } = call;
  const { address, relay } = client;
  const userAgent = request.headers.get('user-agent') ?? '';
  return { address, relay, userAgent, session: sessions.get(sessionId), origin: browserOrigin(call).origin };
}

/**
 * The origin in the browser's address bar, which a proxy that is not in `trusted_proxies` would otherwise hide.
 * For writes only: their `Origin` has been checked to be ours.
 */
export function browserOrigin(call: Call): URL {
  const { request, client } = call;
  return (
    URL.parse(request.headers.get('origin') ?? '') ?? new URL(`${isSecure(call) ? 'https' : 'http'}://${client.host}`)
  );
}
