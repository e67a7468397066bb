import { unwatchFile, watchFile } from 'node:fs';
import { utimes } from 'node:fs/promises';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { createClient } from '@libsql/client';
import { Refusal } from '../../config/refusal';
import { prepareFolder } from './open';

const WATCH_INTERVAL_MS = 500;

const lockFileIn = (folder: string) => join(folder, 'mullion.lock');

/**
 * Two servers on one folder would each answer from a snapshot that the other outdates. The lock is a transaction left
 * open on an empty database, so the system lifts it however the process ends, and it holds across containers.
 */
export async function lockFolder(folder: string, cure = 'Stop it, or choose another with --data.') {
  await prepareFolder(folder);
  const file = lockFileIn(folder);
  const connection = createClient({ url: pathToFileURL(file).href });
  try {
    await connection.executeMultiple('PRAGMA busy_timeout = 500; PRAGMA journal_mode = MEMORY;');
    await connection.execute('BEGIN EXCLUSIVE');
  } catch (error) {
    connection.close();
    const { code, message } = error as NodeJS.ErrnoException;
    throw new Refusal(
      'unavailable',
      code === 'SQLITE_BUSY'
        ? `Another Mullion is using the data folder ${folder}. ${cure}`
        : `Cannot lock ${file} (${message}). Delete it while no Mullion runs.`,
    );
  }
  return {
    /** Calls the listener soon after another process has called `announceChange`. */
    onChange(listener: () => void): void {
      watchFile(file, { interval: WATCH_INTERVAL_MS, persistent: false }, listener);
    },
    async release(): Promise<void> {
      unwatchFile(file);
      if (!connection.closed) await connection.execute('ROLLBACK');
      connection.close();
    },
  };
}

/** Tells the folder's server, if there is one, that the database was changed behind its back. */
export async function announceChange(folder: string): Promise<void> {
  await utimes(lockFileIn(folder), new Date(), new Date()).catch((error: NodeJS.ErrnoException) => {
    if (error.code !== 'ENOENT') throw error;
  });
}
