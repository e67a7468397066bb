import { Refusal, refuseField } from '../../config/refusal';
import { MAX_USERS, userKey, userSchema, type User } from '../../config/entities/user';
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

async function toColumns(db: Transaction, input: Changes, id?: number) {
  const fields = validate(userSchema, input);
  const key = userKey(fields.username);
  const holder = await db.user.findUnique({ where: { key } });
  if (holder && holder.id !== id) throw refuseField('clash', 'username', 'is taken by another user');
  return { key, fields: JSON.stringify(fields) };
}

export async function createUser(db: Transaction, input: Changes, fileKey?: string): Promise<User> {
  if ((await db.user.count()) >= MAX_USERS) throw new Refusal('invalid', `There can be at most ${MAX_USERS} users.`);
  return toUser(await db.user.create({ data: { ...(await toColumns(db, input)), fileKey } }));
}

/** An absent field stays as it is, and `null` clears one. */
export async function updateUser(db: Transaction, id: number, changes: Changes): Promise<User> {
  const stored = JSON.parse((await existing(db, id)).fields) as Changes;
  return toUser(await db.user.update({ where: { id }, data: await toColumns(db, { ...stored, ...changes }, id) }));
}

/** The user's session rows go too. */
export async function deleteUser(db: Transaction, id: number): Promise<void> {
  await db.user.delete({ where: { id: (await existing(db, id)).id } });
}
