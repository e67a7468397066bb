import { createHash } from 'node:crypto';
import { whyNotFromFile } from '../../config/entities/user';
import type { Changes } from '../../config/validate';
import { changesFor, noteChanges, type Run } from './run';
import { createUser, deleteUser, toUser, updateUser } from '../entities/users';

/**
 * A hash from the file is set only when the file changes it. Otherwise any edit to the file would undo a password that
 * its owner has changed since. A hash that the file drops stays too, since exports have none.
 */
function newHashIn({ namedBefore, named }: Run, key: string, { password_hash }: Changes): string | undefined {
  if (typeof password_hash !== 'string') return;
  const fingerprint = createHash('sha256').update(password_hash).digest('hex');
  named[`passwords/${key}`] = [fingerprint];
  return namedBefore[`passwords/${key}`]?.[0] === fingerprint ? undefined : password_hash;
}

export async function applyUsers(run: Run): Promise<void> {
  const { db, stated, notes } = run;
  const rows = await db.user.findMany();
  for (const row of rows) {
    if (row.fileKey === null || stated.users.has(row.key) || stated.users.has(row.fileKey)) continue;
    await deleteUser(db, row.id);
    notes.push(`removed the user "${toUser(row).username}"`);
  }
  for (const [key, fields] of stated.users) {
    const newHash = newHashIn(run, key, fields);
    const row =
      rows.find((user) => user.key === key) ?? rows.find((user) => user.fileKey === key && !stated.users.has(user.key));
    if (!row) {
      await createUser(db, fields, key);
      continue;
    }
    const before = toUser(row);
    const why = whyNotFromFile(before);
    if (why) {
      notes.push(`left out the user "${before.username}", since ${why}`);
      continue;
    }
    const password_hash = newHash ?? before.password_hash ?? fields.password_hash;
    const after = await updateUser(db, row.id, { ...changesFor(run, 'users', key), password_hash });
    noteChanges(run, `the user "${after.username}"`, before, after);
  }
}
