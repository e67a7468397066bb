// A config file adds and updates what it names, and takes away only what an earlier version of it put there.
import type { ConfigFile } from '../../config/file/read';
import { groupKey } from '../../config/entities/group';
import { isPasswordAdmin } from '../../config/entities/user';
import type { Changes } from '../../config/validate';
import { createApp, deleteApp, loadAppRows, toApp, updateApp } from '../entities/apps';
import { APPLIED_ROW, changesFor, noteChanges, readNamedKeys, type Run } from './run';
import { yieldToConfigFile } from './caddyfile';
import { applySites } from './sites';
import { applyUsers } from './users';
import type { Transaction } from '../database/connection';
import { changeGroup, insertGroup, toGroup } from '../entities/groups';
import { loadSettings, updateSettings } from '../entities/settings';
import { loadUsers } from '../entities/users';

async function applySettings(run: Run): Promise<void> {
  const before: Record<string, Changes> = await loadSettings(run.db);
  const changes = Object.keys(before).map((section) => [section, changesFor(run, 'settings', section)] as const);
  const settings = await updateSettings(run.db, Object.fromEntries(changes), { fromConfigFile: true });
  for (const [section, after] of Object.entries(settings)) {
    noteChanges(run, `the ${section} settings`, before[section] ?? {}, after);
  }
}

async function applyGroups(run: Run, keys: Set<string>, mentioned: Map<string, string>): Promise<void> {
  const rows = await run.db.group.findMany();
  for (const key of keys) {
    const changes = { name: mentioned.get(key), ...changesFor(run, 'groups', key) };
    const row =
      rows.find((group) => group.key === key) ?? rows.find((group) => group.fileKey === key && !keys.has(group.key));
    if (!row) {
      await insertGroup(run.db, changes, key);
      continue;
    }
    // An app that mentions a group in another case does not respell it.
    if (row.key === key && !run.stated.groups.has(key)) changes.name = toGroup(row).name;
    noteChanges(run, `the group "${changes.name}"`, toGroup(row), toGroup(await changeGroup(run.db, row, changes)));
  }
}

async function applyApps(run: Run): Promise<void> {
  const { db, stated, notes } = run;
  const rows = await loadAppRows(db);
  const byKey = new Map<string, (typeof rows)[number]>();
  for (const row of rows) {
    const key = stated.apps.has(row.slug) ? row.slug : row.fileKey;
    if (key === null) continue;
    if (!stated.apps.has(key)) {
      await deleteApp(db, row.slug);
      notes.push(`removed the app "${toApp(row).name}"`);
    } else if (key === row.slug || !byKey.has(key)) byKey.set(key, row);
  }
  for (const [key, fields] of stated.apps) {
    const row = byKey.get(key);
    if (!row) {
      await createApp(db, fields, key);
      continue;
    }
    const app = await updateApp(db, row.slug, changesFor(run, 'apps', key));
    noteChanges(run, `the app "${app.name}"`, toApp(row), app);
  }
}

/** A group that still holds an app stays. */
async function removeGroups({ db, notes }: Run, keys: Set<string>): Promise<void> {
  const emptied = await db.group.findMany({ where: { fileKey: { not: null }, apps: { none: {} } } });
  for (const row of emptied.filter(({ key }) => !keys.has(key))) {
    await db.group.delete({ where: { id: row.id } });
    notes.push(`removed the group "${toGroup(row).name}"`);
  }
}

export async function isApplied(db: Transaction, { hash }: ConfigFile): Promise<boolean> {
  return (await db.appliedFile.findUnique({ where: APPLIED_ROW }))?.hash === hash;
}

/** Gives a line for each thing that was replaced or removed. */
export async function applyConfigFile(db: Transaction, file: ConfigFile): Promise<string[]> {
  const { config, stated, hash } = file;
  const named = Object.entries(stated).flatMap(([kind, entries]) =>
    [...entries].map(([key, fields]) => [`${kind}/${key}`, Object.keys(fields)] as const),
  );
  const namedBefore = await readNamedKeys(db);
  const run: Run = { db, stated, namedBefore, named: Object.fromEntries(named), notes: [] };
  const mentioned = new Map<string, string>();
  for (const { group } of config.apps)
    if (group && !mentioned.has(groupKey(group))) mentioned.set(groupKey(group), group);
  const groupKeys = new Set([...stated.groups.keys(), ...mentioned.keys()]);

  await applySettings(run);
  await applyUsers(run);
  // Whoever has an admin's password needs no setup token.
  if ((await loadUsers(db)).some(isPasswordAdmin)) await updateSettings(db, { auth: { setup_complete: true } });
  await applyGroups(run, groupKeys, mentioned);
  await applyApps(run);
  await removeGroups(run, groupKeys);
  await yieldToConfigFile(run, file);
  await applySites(run);

  const columns = { hash, namedKeys: JSON.stringify(run.named) };
  await db.appliedFile.upsert({ where: APPLIED_ROW, create: { ...APPLIED_ROW, ...columns }, update: columns });
  return run.notes;
}
