// For clients that cannot follow a sign-in page. https://www.rfc-editor.org/rfc/rfc7617
import { createHash, randomBytes } from 'node:crypto';
import type { IncomingMessage } from 'node:http';
import { findUser, offersOidc, offersPassword, type AuthSettings, type User } from '../config';
import type { AppPassword } from '../config/entities/credentials';
import { kindOf } from '../config/entities/user';
import type { Exchange } from '../http/exchange';
import type { Snapshot } from '../store/snapshot';

/** 120 bits, which is too many to search for, so a fast hash is enough. */
const LETTERS = 24;
/** Easy to type on a phone, and none that is taken for another. */
const ALPHABET = 'abcdefghijkmnpqrstuvwxyz23456789';

const hashOf = (password: string) => createHash('sha256').update(password.replace(/[\s-]/g, '')).digest('hex');

export function newAppPassword(): { password: string; hash: string } {
  const letters = [...randomBytes(LETTERS)].map((byte) => ALPHABET[byte % ALPHABET.length]).join('');
  return { password: letters.replace(/.{4}(?!$)/g, '$&-'), hash: hashOf(letters) };
}

/** Takes Basic credentials off a request, right or wrong, so that no backend sees them. */
export function takeBasic({ headers }: IncomingMessage): { name: string; password: string } | undefined {
  if (!/^\s*basic\b/i.test(headers.authorization ?? '')) return undefined;
  const bytes = Buffer.from(headers.authorization?.trim().slice('basic'.length) ?? '', 'base64');
  delete headers.authorization;
  // Older clients send Latin-1. A name may hold a colon, and an app password never does.
  const text = bytes.toString().includes('\ufffd') ? bytes.toString('latin1') : bytes.toString();
  const colon = text.lastIndexOf(':');
  return { name: text.slice(0, colon), password: text.slice(colon + 1) };
}

export function findAppPassword(
  { users }: Snapshot,
  site: string,
  name: string,
  password: string,
): Exchange['appPassword'] {
  const [user, hash] = [findUser(users, name), hashOf(password)];
  const found = user?.app_passwords?.find((each) => each.hash === hash && each.sites.includes(site));
  return found && user && { userId: user.id, id: found.id };
}

function isOffered(user: User, auth: AuthSettings): boolean {
  if (user.oidc) return offersOidc(auth);
  return offersPassword(auth) && (kindOf(user) !== 'system' || auth.password_command.length > 0);
}

/** While it has not been revoked, and its owner's way of signing in is offered. */
export function holderOf(
  { users, settings: { auth } }: Snapshot,
  { userId, id }: NonNullable<Exchange['appPassword']>,
): [User, AppPassword] | [] {
  const user = users.get(userId);
  const appPassword = user?.app_passwords?.find((each) => each.id === id);
  return user && appPassword && isOffered(user, auth) ? [user, appPassword] : [];
}
