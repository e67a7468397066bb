import { createHmac } from 'node:crypto';
import { offersPassword, type User } from '../../config';
import { diskRefusal, Refusal, refuseField } from '../../config/refusal';
import { userKey } from '../../config/entities/user';
import type { Changes } from '../../config/validate';
import { hashPassword, verifyPassword } from '../passwords';
import type { Session } from '../sessions';
import { admit } from './admit';
import type { Guesser } from './attempts';
import type { Context, Visitor } from './context';
import { spendCode } from './totp';

export interface Credentials {
  username: string;
  password: string;
  code?: string;
}

const usersWithPassword = ({ store }: Context) =>
  [...store.snapshot.users.values()].filter((user) => user.password_hash);

/**
 * A hash to check for a name that has none, so that the answer takes as long. It is a real user's, and always the
 * same one's, since an imported bcrypt hash takes its own time.
 */
function decoyHash(context: Context, name: string): string | undefined {
  const users = usersWithPassword(context);
  const pick = createHmac('sha256', context.store.secretKey('decoy')).update(name).digest().readUInt32BE();
  return users[pick % users.length]?.password_hash;
}

/** An address that is signed in to the account has a count of its own, so strangers cannot lock the owner out there. */
function guesser({ sessions }: Context, { address, relay }: Visitor, name: string, user?: User): Guesser {
  const isKnown = user && sessions.list(user.id).some((session) => session.address === address);
  return { address, relay, secret: 'password', account: isKnown ? `${name}\n${address}` : name };
}

export function signInWithPassword(
  context: Context,
  visitor: Visitor,
  credentials: Credentials,
): Promise<Session | 'needs_code'> {
  const { store, audit, attempt, inTurn } = context;
  const { password, code } = credentials;
  if (!offersPassword(store.snapshot.settings.auth))
    throw new Refusal('forbidden', 'Password sign-in is switched off.');
  const name = userKey(credentials.username);
  const find = () => usersWithPassword(context).find((user) => userKey(user.username) === name);

  function failure(user: User | undefined, detail: string, refusal: Refusal): Refusal {
    // An unknown name is not recorded: it may be a password, typed into the wrong field.
    audit.record({ event: 'signin.failed', actor: user?.username, address: visitor.address, detail });
    return refusal;
  }

  /** A better hash can wait for room on the disk. A code must be noted as spent, or it could be used again. */
  const save = (user: User, changes: Changes) =>
    store.updateUser(user.id, changes).catch((error: unknown) => {
      if (user.totp_secret || !diskRefusal(error)) throw error;
      return user;
    });

  async function check(): Promise<Session | 'needs_code'> {
    const user = find();
    const hash = user?.password_hash ?? decoyHash(context, name);
    const { ok, needsUpgrade } = hash ? await verifyPassword(hash, password) : { ok: false, needsUpgrade: false };
    if (!user || !ok) {
      const refusal = new Refusal('forbidden', 'The username or password is wrong.');
      throw failure(user, user ? 'wrong password' : 'unknown name', refusal);
    }
    if (user.totp_secret && !code) return 'needs_code';

    const changes = user.totp_secret ? spendCode(user, code ?? '') : {};
    if (!changes) throw failure(user, 'wrong code', refuseField('forbidden', 'code', 'is wrong, or has been used'));
    if (needsUpgrade) changes.password_hash = await hashPassword(password);
    const current = Object.keys(changes).length > 0 ? await save(user, changes) : user;
    const detail = changes.recovery_codes
      ? 'password and recovery code'
      : user.totp_secret
        ? 'password and code'
        : 'password';
    return admit(context, visitor, current, { via: 'password', provedAt: Date.now() }, detail);
  }

  // In turn, so that a code is spent once, and a crowd of hashes cannot take all the memory.
  return attempt(guesser(context, visitor, name, find()), () => inTurn(check));
}

/** Asks a signed-in user for their password again, ahead of a sensitive change. */
export async function prove(context: Context, visitor: Visitor, session: Session, user: User, password: string) {
  const { attempt, audit, sessions } = context;
  const { username, password_hash } = user;
  if (!password_hash) throw new Refusal('invalid', 'This account has no password. Sign in at its provider again.');
  await attempt(guesser(context, visitor, userKey(username), user), async () => {
    if ((await verifyPassword(password_hash, password)).ok) return;
    audit.record({ event: 'proof.failed', actor: username, address: visitor.address });
    throw refuseField('forbidden', 'password', 'is not your password');
  });
  await sessions.prove(session);
}

/** The change ends all the user's sessions, and so their open connections. This browser goes on in a new one. */
export async function changePassword(context: Context, visitor: Visitor, user: User, password: string) {
  const { store, sessions, audit } = context;
  const { address, userAgent } = visitor;
  const changed = await store.updateUser(user.id, { password_hash: await hashPassword(password) });
  audit.record({ event: 'account.password', actor: user.username, address });
  return sessions.start(changed, { via: 'password', provedAt: Date.now(), address, userAgent });
}
