// The automatic snapshots in `backups/`.
import { mkdir, readdir, rename, rm, stat, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import type { Client } from '@libsql/client';
import * as z from 'zod';
import type { snapshotAnswer } from '../../config/api/backup';

/** Counted for each reason, so that a day of imports does not push out the daily ones. */
const KEPT = { daily: 7, config: 10, import: 5, migration: 3, restore: 3, forgetting: 3 };
const NAME = /^(\d{4})(\d\d)(\d\d)T(\d\d)(\d\d)(\d\d)(\d{3})Z-(?:before-)?([a-z]+)\.(?:db|tar\.gz)$/;

export type Reason = keyof typeof KEPT;

export type SavedSnapshot = z.output<typeof snapshotAnswer> & { reason: Reason };

export const snapshotsIn = (dataFolder: string): string => join(dataFolder, 'backups');

export const timeStamp = (): string => new Date().toISOString().replace(/[-:.]/g, '');

/** Newest first. */
export async function listSnapshots(dataFolder: string): Promise<SavedSnapshot[]> {
  const folder = snapshotsIn(dataFolder);
  const snapshots: SavedSnapshot[] = [];
  for (const name of (await readdir(folder).catch(() => [])).sort().reverse()) {
    const reason = name.replace(NAME, '$8') as Reason;
    const file = NAME.test(name) && reason in KEPT && (await stat(join(folder, name)).catch(() => undefined));
    if (file) snapshots.push({ name, reason, at: name.replace(NAME, '$1-$2-$3T$4:$5:$6.$7Z'), bytes: file.size });
  }
  return snapshots;
}

/** `write` fills a private, empty file, which gets its name only once it is whole. Gives its path. */
export async function keepSnapshot(
  dataFolder: string,
  reason: Reason,
  extension: 'db' | 'tar.gz',
  write: (file: string) => Promise<unknown>,
): Promise<string> {
  const folder = snapshotsIn(dataFolder);
  await mkdir(folder, { recursive: true, mode: 0o700 });
  const file = join(folder, `${timeStamp()}-${reason === 'daily' ? '' : 'before-'}${reason}.${extension}`);
  const partial = `${file}.part`;
  try {
    await writeFile(partial, '', { mode: 0o600 });
    await write(partial);
    await rename(partial, file);
  } finally {
    await rm(partial, { force: true });
  }
  const alike = (await listSnapshots(dataFolder)).filter((snapshot) => snapshot.reason === reason);
  await Promise.all(alike.slice(KEPT[reason]).map(({ name }) => rm(join(folder, name), { force: true })));
  return file;
}

/** No transaction may be open on the connection. */
export const copyDatabase = (connection: Client, file: string) =>
  connection.execute({ sql: 'VACUUM INTO ?', args: [file] });

/** Copies the database into `backups/` and gives the copy's path. */
export const backUp = (connection: Client, dataFolder: string, reason: Reason): Promise<string> =>
  keepSnapshot(dataFolder, reason, 'db', (file) => copyDatabase(connection, file));
