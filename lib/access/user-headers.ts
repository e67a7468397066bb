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
  // A proxy replaces only the headers that it sets, in the spelling that it sets them.
  const isConfigured = Object.values(auth.headers).some((own) => own.toLowerCase() === name);
  if (identity?.via === 'forward_auth') return Boolean(pass) || !isConfigured;
  const isFromListedProxy = client.relay === 'trusted' || client.relay === 'vague';
  return !(auth.method === 'none' && isFromListedProxy && (isConfigured || USUAL.includes(name)));
}
