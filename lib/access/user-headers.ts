import type { Settings } from '../config';
import { oncePer } from '../basics/once-per';
import type { Exchange } from '../http/exchange';
import { isSignedIn, type Identity } from '../http/identity';

const USER_FIELD = /\$\{(user|role|email|display_name|groups)\}/g;

/** As UTF-8, with nothing that could end the header. */
const asHeaderText = (text: string) => Buffer.from(text.replace(/\p{Cc}/gu, ' ')).toString('latin1');

/** Fills in the `${user}` family. With nobody signed in the whole value is empty, which removes the header. */
export function fillInUser(value: string, identity: Identity | undefined): string {
  if (value.search(USER_FIELD) === -1) return value;
  if (!isSignedIn(identity)) return '';
  const { username, role, email, display_name, groups } = identity;
  // A comma inside a group's name would make two groups of it.
  const fields = {
    user: username,
    role,
    email,
    display_name,
    groups: groups.filter((name) => !name.includes(',')).join(),
  };
  return value.replace(USER_FIELD, (_, field: keyof typeof fields) => asHeaderText(fields[field] ?? ''));
}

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
