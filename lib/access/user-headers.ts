import { oncePer } from '../basics/once-per';
import type { Settings } from '../config';
import type { Exchange } from '../http/exchange';

const USUAL = ['remote-user', 'remote-email', 'remote-groups', 'remote-name'];

const identityHeadersOf = oncePer(
  (auth: Settings['auth']) => new Set([...USUAL, ...Object.values(auth.headers).map((name) => name.toLowerCase())]),
);

/** Does this header say who the user is, with nobody that we trust behind it? Apps believe such headers. */
export function isUnvouchedIdentity(
  name: string,
  { identity, client, pass }: Exchange,
  auth: Settings['auth'],
): boolean {
  // Some frameworks read `_` as `-`.
  const spelled = name.includes('_') ? name.replaceAll('_', '-') : name;
  if (!identityHeadersOf(auth).has(spelled)) return false;
  const isVouched =
    (identity?.via === 'forward_auth' && !pass) || (auth.method === 'none' && client.relay === 'trusted');
  return !isVouched || spelled !== name;
}
