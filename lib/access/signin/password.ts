import { createHmac } from 'node:crypto';
import { findUser, offersPassword, type User } from '../../config';
import { kindOf, userKey } from '../../config/entities/user';
import { diskRefusal, Refusal, refuseField } from '../../config/refusal';
import { hashPassword, verifyPassword } from '../passwords';
import type { Session } from '../sessions';
import { admit } from './admit';
import { checkCode } from './code';
import type { Context, Visitor } from './context';
import { guesserAt } from './guesser';
import { isSystemPassword } from './system-accounts';

export interface Credentials {
  username: string;
  password: string;
  code?: string;
}

export function requireOwnAccounts({ store }: Context, kind: Refusal['kind'] = 'invalid'): void {
  if (!offersPassword(store.snapshot.settings.auth)) throw new Refusal(kind, 'Password sign-in is switched off.');
}

/**
 * A hash to check for a name that has none, so that the answer takes as long. It is a real user's, and always the
 * same one's, since an imported bcrypt hash takes its own time.
 */
function decoyHash({ store }: Context, name: string): string | undefined {
  const users = [...store.snapshot.users.values()].filter((user) => user.password_hash);
  const pick = createHmac('sha256', store.secretKey('decoy')).update(name).digest().readUInt32BE();
  return users[pick % users.length]?.password_hash;
}

/** The machine is never asked about a name that Mullion keeps in another way. */
async function verify(context: Context, name: string, user: User | undefined, password: string) {
  const { store, log, inTurn } = context;
  const command = store.snapshot.settings.auth.password_command;
  if (command.length > 0 && (!user || kindOf(user) === 'system'))
    return { ok: await isSystemPassword(command, name, password, log), needsUpgrade: false };
  const hash = user?.password_hash ?? decoyHash(context, name) ?? '';
  // In turn, so that a crowd of hashes cannot take all the memory.
  const { ok, needsUpgrade } = await inTurn(() => verifyPassword(hash, password));
  return { ok: ok && Boolean(user?.password_hash), needsUpgrade };
}

/** A better hash can wait for room on the disk. A password that has changed in the meantime stays. */
async function withBetterHash({ store }: Context, user: User, password: string): Promise<User> {
  const password_hash = await hashPassword(password);
  let isChanged = false;
  const saved = await store
    .changeUser(user.id, (current) => {
      isChanged = current.password_hash !== user.password_hash;
      return isChanged ? {} : { password_hash };
    })
    .catch((error: unknown) => {
      if (!diskRefusal(error)) throw error;
      return user;
    });
  // Two sign-ins may have raced to do this.
  return !isChanged || (await verifyPassword(saved.password_hash ?? '', password)).ok ? saved : user;
}

async function systemAccount({ store, inTurn }: Context, username: string): Promise<User> {
  const user = await inTurn(
    async () => findUser(store.snapshot.users, username) ?? store.createUser({ username, system: true }),
  );
  if (kindOf(user) !== 'system') throw new Refusal('clash', 'That name has just been given to another account.');
  return user;
}

export async function signInWithPassword(
  context: Context,
  visitor: Visitor,
  { username, password, code }: Credentials,
): Promise<Session | 'needs_code'> {
  const { store, audit, attempt } = context;
  requireOwnAccounts(context, 'forbidden');
  const name = userKey(username);
  const known = findUser(store.snapshot.users, name);

  const { needsUpgrade } = await attempt(
    { ...guesserAt(context, visitor, name, known), secret: 'password' },
    async () => {
      const verdict = await verify(context, name, known, password);
      if (verdict.ok) return verdict;
      // An unknown name is not recorded: it may be a password, typed into the wrong field.
      const detail = known ? 'wrong password' : 'unknown name';
      audit.record({ event: 'signin.failed', actor: known?.username, address: visitor.address, detail });
      throw new Refusal('forbidden', 'The username or password is wrong.');
    },
  );

  const user = known ?? (await systemAccount(context, name));
  if (user.totp_secret && !code) return 'needs_code';
  const second = user.totp_secret && (await checkCode(context, visitor, user, code ?? ''));
  const current = needsUpgrade ? await withBetterHash(context, user, password) : user;
  const how = { via: 'password', provedAt: Date.now(), isTwoStep: Boolean(second) } as const;
  return admit(context, visitor, current, how, second ? `password and ${second}` : 'password');
}

/** Asks a signed-in user for their password again, ahead of a sensitive change. */
export async function prove(context: Context, visitor: Visitor, session: Session, user: User, password: string) {
  const { attempt, audit, sessions } = context;
  const name = userKey(user.username);
  if (user.oidc) throw new Refusal('invalid', 'This account has no password. Sign in at its provider again.');
  await attempt({ ...guesserAt(context, visitor, name, user), secret: 'password' }, async () => {
    if ((await verify(context, name, user, password)).ok) return;
    audit.record({ event: 'proof.failed', actor: user.username, address: visitor.address });
    throw refuseField('forbidden', 'password', 'is not your password');
  });
  await sessions.amend(session, { provedAt: Date.now() });
}

/** The change ends all the user's sessions, and so their open connections. This browser goes on in a new one. */
export async function changePassword(context: Context, visitor: Visitor, user: User, password: string) {
  const { store, sessions, audit } = context;
  const { address, userAgent, session } = visitor;
  if (kindOf(user) === 'system') throw new Refusal('invalid', 'This password is the machine’s, so change it there.');
  const changed = await store.updateUser(user.id, { password_hash: await hashPassword(password) });
  audit.record({ event: 'account.password', actor: user.username, address });
  return sessions.start(changed, {
    via: 'password',
    provedAt: Date.now(),
    isTwoStep: session?.isTwoStep,
    address,
    userAgent,
  });
}
