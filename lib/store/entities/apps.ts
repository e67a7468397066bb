import { appSchema, MAX_APPS, type App } from '../../config/entities/app';
import { noSuchApp, Refusal, refuseField } from '../../config/refusal';
import { restoreSecrets } from '../../config/secrets/app';
import { validate, type Changes } from '../../config/validate';
import type { Transaction } from '../database/connection';
import type { Prisma } from '../generated/client';
import { ensureGroup, toGroup } from './groups';
import { DISPLAY_ORDER, placeAfter } from './order';

const include = { group: true } as const;
type AppRow = Prisma.AppGetPayload<{ include: typeof include }>;

export function toApp({ slug, order, group, fields }: AppRow): App {
  return appSchema.parse({ ...JSON.parse(fields), slug, order, group: group && toGroup(group).name });
}

const parsedFrom = new WeakMap<App, AppRow>();

const isSame = (a: AppRow, b: AppRow | undefined) =>
  a.fields === b?.fields && a.slug === b.slug && a.order === b.order && a.group?.fields === b.group?.fields;

/** Gives `earlier` itself if its row has not changed. Validating thousands of apps at each save would stall requests. */
export function toAppUnlessSame(row: AppRow, earlier: App | undefined): App {
  if (earlier && isSame(row, parsedFrom.get(earlier))) return earlier;
  const app = toApp(row);
  parsedFrom.set(app, row);
  return app;
}

export const loadAppRows = (db: Transaction): Promise<AppRow[]> => db.app.findMany({ include, orderBy: DISPLAY_ORDER });

const lookUp = (db: Transaction, slug: string) => db.app.findUnique({ where: { slug }, include });

export async function existingApp(db: Transaction, slug: string): Promise<AppRow> {
  const row = await lookUp(db, slug);
  if (!row) throw noSuchApp(slug);
  return row;
}

async function toColumns(db: Transaction, changes: Changes, row?: AppRow) {
  const stored = row && toApp(row);
  const input = { ...stored, ...restoreSecrets(changes, stored) };
  const { slug, order, group, ...fields } = validate(appSchema, input);
  const holder = await lookUp(db, slug);
  if (holder && holder.id !== row?.id) {
    const owner = `"${toApp(holder).name}"`;
    throw input.slug
      ? refuseField('clash', 'slug', `is taken by ${owner}`)
      : refuseField('clash', 'name', `gives the slug "${slug}", which ${owner} has; choose another name or slug`);
  }
  const groupId = group === undefined ? null : (await ensureGroup(db, group)).id;
  return { slug, order, groupId, fields: JSON.stringify(fields) };
}

export async function createApp(db: Transaction, input: Changes, fileKey?: string): Promise<App> {
  const { _count, _max } = await db.app.aggregate({ _count: true, _max: { order: true } });
  if (_count >= MAX_APPS) throw new Refusal('invalid', `There can be at most ${MAX_APPS} apps.`);
  const columns = await toColumns(db, { order: placeAfter(_max), ...input });
  return toApp(await db.app.create({ data: { ...columns, fileKey }, include }));
}

/** An absent field stays as it is, and `null` clears one. A rename keeps the slug. */
export async function updateApp(db: Transaction, slug: string, changes: Changes): Promise<App> {
  const data = await toColumns(db, changes, await existingApp(db, slug));
  return toApp(await db.app.update({ where: { slug }, data, include }));
}

export async function deleteApp(db: Transaction, slug: string): Promise<void> {
  await db.app.delete({ where: { id: (await existingApp(db, slug)).id } });
}
