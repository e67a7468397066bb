// What the command line does to a data folder that nobody can get into.
import { existsSync } from 'node:fs';
import { rename } from 'node:fs/promises';
import { offersPassword } from '../../config/settings/auth';
import { Refusal } from '../../config/refusal';
import { isPasswordAdmin, userKey } from '../../config/entities/user';
import { backUp } from '../database/backups';
import { prismaOn, type Transaction } from '../database/connection';
import { announceChange, lockFolder } from '../database/folder-lock';
import { keyFileIn } from '../secrets/key-file';
import { databaseFileIn, openDatabase } from '../database/open';
import { withSealing } from '../secrets/sealing';
import { dropSealed, openSecrets } from '../secrets';
import { loadSettings, updateSettings } from '../entities/settings';
import { createUser, loadUsers, updateUser } from '../entities/users';

export interface PasswordReset {
  username: string;
  password_hash: string;
  /** Makes the user an admin, and adds one that does not exist. */
  admin?: boolean;
  /** Turns password sign-in on, whatever the method was. */
  enablePassword?: boolean;
}

/** A mistyped folder must not become a new, empty instance. */
export function requireDatabase(folder: string): void {
  if (existsSync(databaseFileIn(folder))) return;
  throw new Refusal('missing', `There is no Mullion database in ${folder}. Name the data folder with --data.`);
}

async function setPassword(db: Transaction, { username, password_hash, admin }: PasswordReset): Promise<void> {
  const users = await loadUsers(db);
  const user = users.find((candidate) => userKey(candidate.username) === userKey(username));
  const changes = {
    password_hash,
    totp_secret: null,
    recovery_codes: null,
    passkeys: null,
    app_passwords: null,
    ...(admin && { role: 'admin' }),
  };
  if (user?.oidc) {
    throw new Refusal(
      'invalid',
      `"${user.username}" signs in through OIDC. Give a new name and --admin to add an admin with a password.`,
    );
  }
  if (user) await updateUser(db, user.id, changes);
  else if (admin) await createUser(db, { username, ...changes });
  else {
    const admins = users.filter(({ role }) => role === 'admin').map((each) => each.username);
    throw new Refusal(
      'missing',
      `There is no user called "${username}" (admins: ${admins.join(', ') || 'none'}). Add --admin to create one.`,
    );
  }
}

async function reset(db: Transaction, request: PasswordReset) {
  await setPassword(db, request);
  const { auth } = await loadSettings(db);
  const passwordOn =
    auth.method === 'oidc'
      ? { oidc: { ...auth.oidc, allow_password: true } }
      : { method: 'builtin', oidc: { ...auth.oidc, enabled: false } };
  const isSwitched = request.enablePassword === true && !offersPassword(auth);
  const setup_complete = auth.setup_complete || (await loadUsers(db)).some(isPasswordAdmin);
  const changes = { setup_complete, ...(isSwitched && passwordOn) };
  const detail = isSwitched ? 'from the command line, which turned password sign-in on' : 'from the command line';
  await db.auditEntry.create({ data: { at: new Date(), event: 'password.reset', target: request.username, detail } });
  return (await updateSettings(db, { auth: changes })).auth;
}

/** Works beside a running server. Gives the auth settings as they now are. */
export async function resetPassword(folder: string, request: PasswordReset) {
  requireDatabase(folder);
  const connection = await openDatabase(folder);
  const prisma = withSealing(prismaOn(connection), (await openSecrets(connection, folder)).sealingKey);
  const auth = await prisma.$transaction((db) => reset(db, request)).finally(() => prisma.$disconnect());
  await announceChange(folder);
  return auth;
}

/** Gives up the secrets of a database whose key is lost. Refuses while the key still works. */
export async function forgetSecrets(folder: string): Promise<{ rows: number; backup: string }> {
  requireDatabase(folder);
  const lock = await lockFolder(folder);
  const connection = await openDatabase(folder);
  try {
    const isReadable = await openSecrets(connection, folder).then(
      () => true,
      () => false,
    );
    if (isReadable) throw new Refusal('invalid', 'The key file fits this database, so nothing was changed.');
    const backup = await backUp(connection, folder, 'forgetting');
    const keyFile = keyFileIn(folder);
    if (existsSync(keyFile)) await rename(keyFile, `${keyFile}.${Date.now()}.old`);
    // With no file recorded as applied, the next start restores the secrets that the config file holds.
    await connection.execute("UPDATE AppliedFile SET hash = ''");
    return { rows: await dropSealed(connection), backup };
  } finally {
    connection.close();
    await lock.release();
  }
}
