import { existsSync } from 'node:fs';
import { access, appendFile, constants, mkdir } from 'node:fs/promises';
import { join } from 'node:path';
import type { Client } from '@libsql/client';
import { diskRefusal, isRefusal, Refusal } from '../../config/refusal';
import { packageRoot } from '../../basics/package-root';
import { backUp } from './backups';
import { connect } from './connection';
import { migrate, readMigrations } from './migrate';

const FOLDER_FAILURES: Record<string, string> = {
  EACCES: 'this user may not write there',
  EROFS: 'it is read-only',
  EEXIST: 'it is a file',
  ENOTDIR: 'part of its path is a file',
  ENOSPC: 'the disk is full',
};

export const databaseFileIn = (folder: string): string => join(folder, 'mullion.db');

/** The database holds secrets, so only its owner may read it. SQLite gives its side files the same mode. */
export async function prepareFolder(folder: string): Promise<string> {
  const file = databaseFileIn(folder);
  try {
    await mkdir(folder, { recursive: true, mode: 0o700 });
    await access(folder, constants.W_OK);
    // Closing a descriptor would drop the locks that this process holds on the file.
    if (!existsSync(file)) await appendFile(file, '', { mode: 0o600 });
    await access(file, constants.W_OK);
    return file;
  } catch (error) {
    const { code = '', message } = error as NodeJS.ErrnoException;
    const cause = FOLDER_FAILURES[code] ?? message;
    throw new Refusal(
      'unavailable',
      `Cannot use the data folder ${folder}: ${cause}. Mend that, or choose another with --data.`,
    );
  }
}

export const knownMigrations = () => readMigrations(join(packageRoot, 'prisma', 'migrations'));

/** Connects to the data folder's database, creating and migrating it as needed. */
export async function openDatabase(folder: string): Promise<Client> {
  const file = await prepareFolder(folder);
  const migrations = await knownMigrations();
  try {
    const connection = await connect(file);
    await migrate(connection, migrations, () => backUp(connection, folder, 'migration'));
    return connection;
  } catch (error) {
    if (isRefusal(error)) throw error;
    const cure =
      diskRefusal(error)?.message ??
      `If it is damaged, run "mullion restore" with a file from ${join(folder, 'backups')}.`;
    throw new Refusal('unavailable', `Cannot open ${file} (${(error as Error).message}). ${cure}`);
  }
}
