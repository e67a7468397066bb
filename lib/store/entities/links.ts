// Links are no part of the snapshot, but using one and saving its user are one transaction.
import { createHash, randomBytes } from 'node:crypto';
import { toMilliseconds, type User } from '../../config';
import { linkSchema, MAX_LINKS, type Link, type LinkOrder } from '../../config/entities/link';
import { Refusal } from '../../config/refusal';
import type { Changes } from '../../config/validate';
import type { Transaction } from '../database/connection';
import type { Link as LinkRow } from '../generated/client';
import { createUser, toUser, updateUser } from './users';

export type StoredLink = Link & { userId: number | null };

/** Being random, a token needs no slow hash. */
const hashOf = (token: string) => createHash('sha256').update(token).digest('hex');

const toLink = ({ id, userId, fields, expiresAt }: LinkRow): StoredLink => ({
  ...linkSchema.parse({
    ...JSON.parse(fields),
    id,
    kind: userId === null ? 'invitation' : 'reset',
    expires_at: expiresAt.toISOString(),
  }),
  userId,
});

const live = () => ({ expiresAt: { gt: new Date() } });

export async function listLinks(db: Transaction): Promise<StoredLink[]> {
  return (await db.link.findMany({ where: live(), orderBy: { id: 'desc' } })).map(toLink);
}

export async function findLink(db: Transaction, token: string): Promise<StoredLink> {
  const row = await db.link.findFirst({ where: { hash: hashOf(token), ...live() } });
  if (!row) throw new Refusal('forbidden', 'This link has been used, has expired or was revoked. Ask for a new one.');
  return toLink(row);
}

/** This is the only time that `token` is known. A user's new reset link takes the place of their earlier one. */
export async function createLink(db: Transaction, order: LinkOrder, makerId: number, resets?: User) {
  const row = await db.user.findUnique({ where: { id: makerId } });
  const maker = row && toUser(row);
  // They may have lost the role while their request waited.
  if (maker?.role !== 'admin') throw new Refusal('forbidden', 'Only an admin may do that.');
  await db.link.deleteMany({ where: { OR: [{ NOT: live() }, ...(resets ? [{ userId: resets.id }] : [])] } });
  if ((await db.link.count()) >= MAX_LINKS)
    throw new Refusal('invalid', `There can be at most ${MAX_LINKS} open links.`);
  const { username, role, groups } = resets ?? order;
  const token = randomBytes(24).toString('base64url');
  const data = {
    hash: hashOf(token),
    userId: resets?.id,
    fields: JSON.stringify({ note: order.note, username, role, groups, created_by: maker.username, makerId }),
    expiresAt: new Date(Date.now() + toMilliseconds(order.expires_in)),
  };
  return { link: toLink(await db.link.create({ data })), token };
}

export async function deleteLink(db: Transaction, id: number): Promise<void> {
  const isDeleted = Number.isSafeInteger(id) && (await db.link.deleteMany({ where: { id } })).count > 0;
  if (!isDeleted) throw new Refusal('missing', 'There is no such link. It may have been used.');
}

/** If the user cannot be saved, the link stays good. */
export async function spendLink(db: Transaction, token: string, changes: Changes): Promise<User> {
  const { id, userId, role, groups } = await findLink(db, token);
  await db.link.delete({ where: { id } });
  return userId === null ? createUser(db, { ...changes, role, groups }) : updateUser(db, userId, changes);
}
