import type { IncomingHttpHeaders } from 'node:http';
import { toMilliseconds, type Settings } from '../config';
import type { Client } from '../http/client';
import type { Identity, Pass } from '../http/identity';
import { isInNetworks } from '../http/networks';
import { shareAName } from './decide';
import { decodeWords } from './encoded-words';

const LONGEST_NAME = 256;

/** Mullion does not learn of a sign-out at the proxy, so other hosts go by its word for this long at most. */
const VOUCHED_FOR_MS = 60 * 60_000;

const roleOf = (groups: string[], auth: Settings['auth']) =>
  shareAName(groups, auth.forward_auth_admin_groups) ? 'admin' : 'user';

/** Who the proxy vouched for on the dashboard, as long as that still counts. */
export function vouchedEarlier(auth: Settings['auth'], pass: Pass | undefined): Identity | undefined {
  if (auth.method !== 'forward_auth' || !pass || !('vouched' in pass)) return undefined;
  if (Date.now() - pass.at >= Math.min(VOUCHED_FOR_MS, toMilliseconds(auth.session_max_age))) return undefined;
  return { ...pass.vouched, role: roleOf(pass.vouched.groups, auth) };
}

function readHeader(headers: IncomingHttpHeaders, name: string): string | undefined {
  const key = name.toLowerCase();
  // Node reads header bytes as Latin-1; proxies send UTF-8.
  const value = Buffer.from(String(headers[key] ?? ''), 'latin1').toString();
  // Only Tailscale encodes. Behind another proxy, a user could pick a name that decodes to someone else's.
  return (key.startsWith('tailscale-') ? decodeWords(value) : value) || undefined;
}

/** The identity that a proxy such as Authelia vouches for, or why it is not believed. Nothing when it names nobody. */
export function readForwardAuth(
  auth: Settings['auth'],
  headers: IncomingHttpHeaders,
  client: Pick<Client, 'peer' | 'relay'>,
): Identity | { rejected: string } | undefined {
  const read = (name: string) => readHeader(headers, name);
  const username = read(auth.headers.user);
  if (!username) return undefined;
  if (client.relay === 'outside') return { rejected: 'it came from outside' };
  if (!isInNetworks(client.peer, auth.trusted_proxies)) return { rejected: `${client.peer} is not in trusted_proxies` };
  if (username.length > LONGEST_NAME) return { rejected: `the name is longer than ${LONGEST_NAME} characters` };

  // Authelia separates groups with commas, and Authentik with bars. Tailscale has none, so the login stands for one.
  const isOwnGroup = auth.headers.groups.toLowerCase() === auth.headers.user.toLowerCase();
  const groups = isOwnGroup ? [username] : (read(auth.headers.groups) ?? '').split(/\s*[,|]\s*/).filter(Boolean);
  const role = roleOf(groups, auth);
  return {
    via: 'forward_auth',
    username,
    role,
    groups,
    email: read(auth.headers.email),
    display_name: read(auth.headers.name),
  };
}
