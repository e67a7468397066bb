import type { Settings } from '../../config';
import { hostnameOf } from '../../http/client';
import type { Exchange } from '../../http/exchange';

/** Strays with a longer path, or from a sibling host, come first. */
const MAX_CANDIDATES = 8;

/** One of Mullion's cookies on the host that was asked for. Over HTTPS its prefix keeps sibling hosts from setting it. */
export function hostCookie(
  { request, response, client, listener }: Exchange,
  auth: Settings['auth'],
  purpose: 'pass' | 'state' | 'dashboard',
) {
  const isSecure = client.scheme === 'https' || auth.secure_cookies;
  // An app's service worker sees the tickets for its port, so a pass must open no other.
  const port = purpose === 'pass' && listener === 'app' ? `.${request.socket.localPort}` : '';
  const name = `${isSecure ? '__Host-' : ''}mullion.${purpose}${port}`;
  const pairs = request.headers.cookie?.split(/;\s*/).filter((pair) => pair.startsWith(`${name}=`)) ?? [];
  return {
    place: `${name} ${hostnameOf(client)}`,
    values: pairs.slice(0, MAX_CANDIDATES).map((pair) => pair.slice(name.length + 1)),
    set(value: string, seconds: number): void {
      const attributes = `Path=/; Max-Age=${seconds}; HttpOnly; SameSite=Lax${isSecure ? '; Secure' : ''}`;
      response.setHeader('set-cookie', `${name}=${value}; ${attributes}`);
    },
  };
}
