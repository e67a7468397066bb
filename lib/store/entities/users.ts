import { Refusal, refuseField } from '../../config/refusal';
import { hasOnlyPasskeys, MAX_USERS, userKey, userSchema, VOUCHED_FIELDS, type User } from '../../config/entities/user';
import { validate, type Changes } from '../../config/validate';
import type { Transaction } from '../database/connection';
import type { User as UserRow } from '../generated/client';

export const toUser = ({ id, fields }: UserRow): User => ({ id, ...userSchema.parse(JSON.parse(fields)) });

export async function loadUsers(db: Transaction): Promise<User[]> {
  return (await db.user.findMany({ orderBy: { key: 'asc' } })).map(toUser);
}

async function existing(db: Transaction, id: number): Promise<UserRow> {
  const row = await db.user.findUnique({ where: { id } });
  if (!row) throw new Refusal('missing', 'That user no longer exists.');
  return row;
}

/** A field stops waiting once it is set, or when what was typed is what holds anyway. */
function stillPending(next: Omit<User, 'id'>, before?: User): User['pending'] {
  const waiting = VOUCHED_FIELDS.flatMap((field) => {
    const typed = next.pending?.[field];
    const waits = typed !== undefined && typed !== (next[field] ?? '') && next[field] === before?.[field];
    return waits ? [[field, typed] as const] : [];
  });
  return waiting.length > 0 ? Object.fromEntries(waiting) : undefined;
}

async function toColumns(db: Transaction, input: Changes, before?: User) {
  const fields = validate(userSchema, input);
  fields.pending = stillPending(fields, before);
  const key = userKey(fields.username);
  const holder = await db.user.findUnique({ where: { key } });
  if (holder && holder.id !== before?.id) throw refuseField('clash', 'username', 'is taken by another user');
  return { key, fields: JSON.stringify(fields) };
}

export async function createUser(db: Transaction, input: Changes, fileKey?: string): Promise<User> {
  if ((await db.user.count()) >= MAX_USERS) throw new Refusal('invalid', `There can be at most ${MAX_USERS} users.`);
  return toUser(await db.user.create({ data: { ...(await toColumns(db, input)), fileKey } }));
}

/** Else a former admin could come back through a link that they had kept. */
async function revokeLinksBy(db: Transaction, id: number): Promise<void> {
  const made = (await db.link.findMany()).filter(({ fields }) => (JSON.parse(fields) as Changes).makerId === id);
  await db.link.deleteMany({ where: { id: { in: made.map((link) => link.id) } } });
}

/** An absent field stays as it is, and `null` clears one. */
export const updateUser = (db: Transaction, id: number, changes: Changes) => changeUser(db, id, () => changes);

/** For changes that follow from the user as they are at that moment. */
export async function changeUser(db: Transaction, id: number, changesFor: (user: User) => Changes): Promise<User> {
  const row = await existing(db, id);
  const before = toUser(row);
  const data = await toColumns(db, { ...(JSON.parse(row.fields) as Changes), ...changesFor(before) }, before);
  const user = toUser(await db.user.update({ where: { id }, data }));
  if (hasOnlyPasskeys(before) && !user.passkeys?.length && !user.password_hash && !user.system)
    throw new Refusal(
      'invalid',
      `That is the last way in for ${user.username}. Set a password or add a passkey first.`,
    );
  // A reset link is for the password that was lost.
  if (user.password_hash !== before.password_hash) await db.link.deleteMany({ where: { userId: id } });
  if (before.role === 'admin' && user.role !== 'admin') await revokeLinksBy(db, id);
  return user;
}

/** The user's session rows go too. */
export async function deleteUser(db: Transaction, id: number): Promise<void> {
  await db.user.delete({ where: { id: (await existing(db, id)).id } });
  await revokeLinksBy(db, id);
}
