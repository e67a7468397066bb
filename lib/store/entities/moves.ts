import { placeBefore, type Move } from '../../config/api/order';
import { refuseField } from '../../config/refusal';
import { REQUIRED } from '../../config/values/fields';
import type { Transaction } from '../database/connection';
import { existingApp } from './apps';
import { existingGroup } from './groups';
import { DISPLAY_ORDER } from './order';

const IDS_IN_ORDER = { select: { id: true }, orderBy: DISPLAY_ORDER };

/** The new order as a JSON array of ids, so that one statement renumbers any number of rows. */
function reordered(rows: { id: number }[], moved: { id: number }, next?: { id: number }): string {
  const ids = rows.map(({ id }) => id);
  return JSON.stringify(placeBefore(ids, moved.id, next?.id));
}

async function moveApp(db: Transaction, slug: string, group?: string, before?: string): Promise<void> {
  const moved = await existingApp(db, slug);
  const next = before === undefined ? undefined : await existingApp(db, before);
  const groupId = group === undefined ? null : (await existingGroup(db, group)).id;
  const ids = reordered(await db.app.findMany(IDS_IN_ORDER), moved, next);
  await db.app.update({ where: { id: moved.id }, data: { groupId } });
  await db.$executeRaw`UPDATE "App" SET "order" = place.key FROM json_each(${ids}) place WHERE "App".id = place.value`;
}

async function moveGroup(db: Transaction, group: string, before?: string): Promise<void> {
  const next = before === undefined ? undefined : await existingGroup(db, before);
  const ids = reordered(await db.group.findMany(IDS_IN_ORDER), await existingGroup(db, group), next);
  await db.$executeRaw`UPDATE "Group" SET "order" = place.key FROM json_each(${ids}) place WHERE "Group".id = place.value`;
}

export async function move(
  db: Transaction,
  { app, group, before }: Partial<Record<keyof Move, string>>,
): Promise<void> {
  if (app !== undefined) return moveApp(db, app, group, before);
  if (group !== undefined) return moveGroup(db, group, before);
  throw refuseField('invalid', 'app', `or group ${REQUIRED}`);
}
