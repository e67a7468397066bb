import { isSignedIn, type Identity } from './identity';

const USER_FIELD = /\$\{(user|role|email|display_name|groups)\}/g;

/** As UTF-8, with nothing that could end the header. */
export const asHeaderText = (text: string) => Buffer.from(text.replace(/\p{Cc}/gu, ' ')).toString('latin1');

/** Fills in the `${user}` family. With nobody signed in the whole value is empty, which removes the header. */
export function fillInUser(value: string, identity: Identity | undefined): string {
  if (value.search(USER_FIELD) === -1) return value;
  if (!isSignedIn(identity)) return '';
  const { username, role, email, display_name, groups } = identity;
  // A comma inside a group's name would make two groups of it.
  const fields = {
    user: identity.isNameUnconfirmed ? '' : username,
    role,
    email,
    display_name,
    groups: groups.filter((name) => !name.includes(',')).join(),
  };
  return value.replace(USER_FIELD, (_, field: keyof typeof fields) => asHeaderText(fields[field] ?? ''));
}
