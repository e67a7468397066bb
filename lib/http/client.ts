import type { IncomingHttpHeaders, IncomingMessage } from 'node:http';
import { isIP } from 'node:net';
import { remembering } from '../basics/remembering';
import { isWithin } from '../rewrite/url-map';
import { isInNetworks } from './networks';

/** Where a request comes from, and the name by which it reaches Mullion. */
export interface Client {
  /** A bare IP address: no port, no brackets, and IPv4 never in its `::ffff:` form. */
  address: string;
  /** The other end of the socket, which may be a proxy. */
  peer: string;
  /** Who sent the PROXY header, if one named the peer. */
  sender?: string;
  /**
   * `unknown` is a proxy that is not in `trusted_proxies`, and `vague` a listed one that names no visitor, or two. With
   * either, the real client could be anywhere. From `outside`, such as a tunnel, no header is believed.
   */
  relay: 'none' | 'trusted' | 'vague' | 'unknown' | 'outside';
  scheme: 'http' | 'https';
  /** Lower case, with the port unless it is the scheme's default. */
  host: string;
  origin: string;
}

/** What the listener knows of a connection. */
export interface Arrival extends Pick<Client, 'peer' | 'sender'> {
  isOutside?: boolean;
}

const HOST = /^(?:[\w.-]{1,253}|\[[\da-f:.]{2,45}\])(?::\d{1,5})?$/i;

/** To DNS, `nas.lan.` is `nas.lan`. */
export const withoutFinalDot = (hostname: string): string => hostname.replace(/\.$/, '');

const withoutPortNumber = remembering((host) => withoutFinalDot(host.replace(/:\d+$/, '')));

const readOrigin = remembering((written) => {
  const url = URL.parse(written);
  return url && { host: url.host, origin: url.origin };
});

export const withoutMapping = (address: string) => address.replace(/^::ffff:(?=\d+\.)/i, '');
const withoutPort = (hop: string) => hop.trim().replace(/^\[(.+)\](?::\d+)?$|^([\d.]+):\d+$/, '$1$2');
const firstOf = (header: string | string[] | undefined) => header?.toString().split(',', 1)[0]?.trim();

/** Any of these gives a proxy away, even when it is empty. */
const SET_BY_PROXIES = new RegExp(
  '^(?:x-forwarded-|x-original-(?:for|host)|x-envoy-|cf-(?:connecting|ray$)|tailscale-funnel|' +
    '(?:forwarded|via|cdn-loop|x-scheme|x-real-ip)$)|client-?ip$',
);
const isSetByProxies = remembering((name) => SET_BY_PROXIES.test(name));

function isRelayed(headers: IncomingHttpHeaders): boolean {
  for (const name in headers) if (isSetByProxies(name)) return true;
  return false;
}

/** Each proxy appends the address it heard from, so only the hops to the right of the first stranger can be believed. */
function walkBack(hops: string[], trusted: readonly string[]): string | undefined {
  const addresses = hops.map((hop) => withoutMapping(withoutPort(hop)));
  return addresses.findLast((address) => !isInNetworks(address, trusted)) ?? addresses[0];
}

/** A proxy sets one kind of header and passes on what the visitor wrote in the others, so only agreement is sure. */
function visitorNamedIn(headers: IncomingHttpHeaders, trusted: readonly string[]) {
  const standard = headers.forwarded?.match(/(?<=\bfor="?)[^";,]+/gi) ?? [];
  const lists = [headers['x-forwarded-for'], headers['x-real-ip']].map((list) => (list ? String(list).split(',') : []));
  const [address, ...others] = [...lists, standard].flatMap((hops) => walkBack(hops, trusted) ?? []);
  // In a chain, the nearest proxy names the one before it.
  const isSure = others.every((other) => other === address || isInNetworks(other, trusted));
  return address && isIP(address) ? { address, isSure } : undefined;
}

/** Undefined when the host is missing or malformed. Its value ends up in pages and headers, so nothing odd may pass. */
export function identifyClient(
  { headers, socket }: IncomingMessage,
  trustedProxies: readonly string[],
  { peer, sender, isOutside }: Arrival = { peer: withoutMapping(socket.remoteAddress ?? '') },
): Client | undefined {
  const isTrusted = !isOutside && isInNetworks(peer, trustedProxies);
  const told: IncomingHttpHeaders = isTrusted ? headers : {};

  const host = firstOf(told['x-forwarded-host']) || (headers.host ?? '');
  const scheme =
    (firstOf(told['x-forwarded-proto']) ?? ('encrypted' in socket && 'https')) === 'https' ? 'https' : 'http';
  const url = HOST.test(host) && readOrigin(`${scheme}://${host}`);
  if (!url) return;

  const visitor = isTrusted ? visitorNamedIn(headers, trustedProxies) : undefined;
  const unlisted = isOutside ? 'outside' : isRelayed(headers) ? 'unknown' : 'none';
  const relay = isTrusted ? (visitor?.isSure ? 'trusted' : 'vague') : unlisted;
  return { address: visitor?.address ?? peer, peer, sender, relay, scheme, host: url.host, origin: url.origin };
}

type Whereabouts = Pick<Client, 'address' | 'relay'>;

/** For rules that let a network in without sign-in. A proxy on the LAN must not make the whole world look local. */
export const isOnNetwork = ({ address, relay }: Whereabouts, networks: readonly string[]): boolean =>
  (relay === 'none' || relay === 'trusted') && isInNetworks(address, networks);

/** Loopback, private (RFC 1918, 4193), link-local, and the shared range (RFC 6598) that Tailscale uses. */
const HOME_NETWORKS = [
  ...['127.0.0.0/8', '10.0.0.0/8', '172.16.0.0/12', '192.168.0.0/16', '169.254.0.0/16', '100.64.0.0/10'],
  ...['::1', 'fc00::/7', 'fe80::/10'],
];

export const isPrivateAddress = (address: string): boolean => isInNetworks(address, HOME_NETWORKS);

/** For `allowed_ips`, which admits anyone while it is empty. From outside, a private address is only the tunnel's own. */
export const isAllowedBy = (client: Whereabouts, allowed: readonly string[]): boolean =>
  allowed.length === 0 ||
  (client.relay === 'outside'
    ? !isPrivateAddress(client.address) && isInNetworks(client.address, allowed)
    : isOnNetwork(client, allowed));

/** Stands for a visitor whose tunnel hides their address. https://www.rfc-editor.org/rfc/rfc5737 */
const SOMEONE_OUTSIDE = '192.0.2.1';

/** Some apps ask private addresses for no password, so none is told of the tunnel's own. */
export const addressForBackends = ({ address, relay }: Whereabouts): string =>
  relay === 'outside' && isPrivateAddress(address) ? SOMEONE_OUTSIDE : address;

/** Did the request come straight from a proxy in `trusted_proxies`? */
export const isFromTrustedProxy = (
  { peer, relay }: Pick<Client, 'peer' | 'relay'>,
  trusted: readonly string[],
): boolean => relay !== 'outside' && isInNetworks(peer, trusted);

/** Can this client be expected to reach the apps at their own addresses? */
export const isAtHome = (client: Whereabouts, trustedNetworks: readonly string[]): boolean =>
  isOnNetwork(client, HOME_NETWORKS) || isOnNetwork(client, trustedNetworks);

export const hostnameOf = ({ host }: Client): string => withoutPortNumber(host);

/**
 * The rest of an address on the origin that the client asked; nothing for any other. `https` counts on an `http` listener,
 * since a proxy that we were not told about may have ended TLS.
 */
export function pathOnOurOrigin(url: string | string[] | undefined, { origin, host }: Client): string | undefined {
  if (typeof url !== 'string') return undefined;
  const ours = [origin, `https://${host}`].find((candidate) => isWithin(url, candidate));
  return ours && url.slice(ours.length);
}
