import { oncePer } from '../basics/once-per';
import type { Settings } from '../config';
import type { Exchange } from '../http/exchange';
import { asFrameworksRead } from '../http/headers';

const USUAL = ['remote-user', 'remote-email', 'remote-groups', 'remote-name'];

const identityHeadersOf = oncePer(
  (auth: Settings['auth']) =>
    new Set([...USUAL, ...Object.values(auth.headers).map((name) => asFrameworksRead(name.toLowerCase()))]),
);

/** Does this header say who the user is, with nobody that we trust behind it? Apps believe such headers. */
export function isUnvouchedIdentity(
  name: string,
  { identity, client, pass }: Exchange,
  auth: Settings['auth'],
): boolean {
  const spelled = asFrameworksRead(name);
  if (!identityHeadersOf(auth).has(spelled)) return false;
  const isVouched =
    (identity?.via === 'forward_auth' && !pass) ||
    (auth.method === 'none' && (client.relay === 'trusted' || client.relay === 'vague'));
  return !isVouched || !(USUAL.includes(name) || Object.values(auth.headers).some((own) => own.toLowerCase() === name));
}
