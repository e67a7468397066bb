import { groupKey, groupSchema, MAX_GROUPS, type Group } from '../../config/entities/group';
import { noSuchGroup, Refusal, refuseField } from '../../config/refusal';
import { validate, type Changes } from '../../config/validate';
import type { Transaction } from '../database/connection';
import type { Group as GroupRow } from '../generated/client';
import { DISPLAY_ORDER, placeAfter } from './order';

export const toGroup = ({ order, fields }: GroupRow): Group => groupSchema.parse({ ...JSON.parse(fields), order });

export async function loadGroups(db: Transaction): Promise<Group[]> {
  return (await db.group.findMany({ orderBy: DISPLAY_ORDER })).map(toGroup);
}

const lookUp = (db: Transaction, name: string) => db.group.findUnique({ where: { key: groupKey(name) } });

export async function existingGroup(db: Transaction, name: string): Promise<GroupRow> {
  const row = await lookUp(db, name);
  if (!row) throw noSuchGroup(name);
  return row;
}

async function toColumns(db: Transaction, input: Changes, id?: number) {
  const { order, ...fields } = validate(groupSchema, input);
  const holder = await lookUp(db, fields.name);
  if (holder && holder.id !== id) throw refuseField('clash', 'name', 'is taken by another group');
  return { key: groupKey(fields.name), order, fields: JSON.stringify(fields) };
}

export async function insertGroup(db: Transaction, input: Changes, fileKey?: string): Promise<GroupRow> {
  const { _count, _max } = await db.group.aggregate({ _count: true, _max: { order: true } });
  if (_count >= MAX_GROUPS) throw new Refusal('invalid', `There can be at most ${MAX_GROUPS} groups.`);
  return db.group.create({ data: { ...(await toColumns(db, { order: placeAfter(_max), ...input })), fileKey } });
}

export async function changeGroup(db: Transaction, row: GroupRow, changes: Changes): Promise<GroupRow> {
  return db.group.update({ where: { id: row.id }, data: await toColumns(db, { ...toGroup(row), ...changes }, row.id) });
}

/** Naming a group is enough to create it. */
export async function ensureGroup(db: Transaction, name: string): Promise<GroupRow> {
  return (await lookUp(db, name)) ?? insertGroup(db, { name });
}

export async function createGroup(db: Transaction, input: Changes): Promise<Group> {
  return toGroup(await insertGroup(db, input));
}

export async function updateGroup(db: Transaction, name: string, changes: Changes): Promise<Group> {
  return toGroup(await changeGroup(db, await existingGroup(db, name), changes));
}

/** Its apps stay, without a group. */
export async function deleteGroup(db: Transaction, name: string): Promise<void> {
  await db.group.delete({ where: { id: (await existingGroup(db, name)).id } });
}
