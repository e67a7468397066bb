// The first half of a restore: check the file and keep the present state. `swap.ts` has the second.
import { copyFile, mkdir, readFile, rename, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import type { AuditEvent } from '../config/api/audit';
import { isRefusal } from '../config/refusal';
import { keepSnapshot, snapshotsIn, timeStamp } from '../store/database/backups';
import { configuredIn, prepareDatabase } from '../store/offline/copies';
import { createBackup } from './create';
import {
  DATABASE,
  ignoreMissing,
  KEY,
  ownFilesOf,
  readFiles,
  refuseBackup,
  withScratch,
  writeFiles,
  type Files,
} from './files';
import { openInThread } from './in-thread';
import { DATABASE_FILES } from './swap';

const SQLITE_HEADER = 'SQLite format 3';
const MOST_NAMED = 5;

export interface RestoreOrder {
  bytes: Buffer;
  passphrase?: string;
  /** For the audit log. */
  by: Omit<AuditEvent, 'event'>;
}

async function filesOf(dataFolder: string, { bytes, passphrase = '' }: RestoreOrder): Promise<Files> {
  // A snapshot of the database alone goes with the files that are there now.
  if (bytes.toString('latin1', 0, SQLITE_HEADER.length) === SQLITE_HEADER) {
    return ownFilesOf(await readFiles(dataFolder)).set(DATABASE, bytes);
  }
  return openInThread(bytes, passphrase);
}

function noteOnStrays(paths: string[]): string[] {
  if (paths.length === 0) return [];
  const named = paths.slice(0, MOST_NAMED).map((path) => JSON.stringify(path.slice(0, 60)));
  const more = paths.length > MOST_NAMED ? ` and ${paths.length - MOST_NAMED} more` : '';
  return [`Files of a kind that Mullion does not make were left out: ${named.join(', ')}${more}.`];
}

/** Gives the files to put in place, and a sentence on each thing that was left out. Changes nothing. */
export async function checkBackup(dataFolder: string, order: RestoreOrder) {
  const given = await filesOf(dataFolder, order);
  const files = ownFilesOf(given);
  const arrival = {
    ...(await configuredIn(dataFolder)),
    entry: { event: 'backup.restored', ...order.by },
    leftOut: noteOnStrays([...given.keys()].filter((path) => !files.has(path))),
  };
  return withScratch(dataFolder, async (scratch): Promise<{ files: Files; leftOut: string[] }> => {
    const [source, target] = [join(scratch, 'given.db'), join(scratch, 'prepared.db')];
    await writeFiles(
      scratch,
      [...files].filter(([path]) => path === KEY || path === DATABASE),
    );
    await rename(join(scratch, DATABASE), source);
    const leftOut = await prepareDatabase(scratch, { ...arrival, source, target }).catch((error: Error) => {
      const cause = error.message.replace(/\s+/g, ' ').trim().slice(0, 200);
      throw refuseBackup(isRefusal(error) ? error.message : `has a database that cannot be used (${cause})`);
    });
    files.set(DATABASE, await readFile(target)).set(KEY, await readFile(join(scratch, KEY)));
    return { files, leftOut };
  });
}

/** For when no backup can be made, as of a damaged database. No server may be running. */
async function keepAsItIs(dataFolder: string): Promise<string> {
  const folder = join(snapshotsIn(dataFolder), `${timeStamp()}-as-found`);
  await mkdir(folder, { recursive: true, mode: 0o700 });
  await writeFiles(folder, await readFiles(dataFolder));
  for (const name of DATABASE_FILES) await copyFile(join(dataFolder, name), join(folder, name)).catch(ignoreMissing);
  return folder;
}

/** Keeps the whole present state, since the key and the CA are about to be replaced too. Gives where. */
export async function keepPresentState(dataFolder: string, { isStopped = false } = {}): Promise<string> {
  const write = async (file: string) => writeFile(file, await createBackup(dataFolder), { flush: true });
  return keepSnapshot(dataFolder, 'restore', 'tar.gz', write).catch((error: unknown) => {
    if (!isStopped) throw error;
    return keepAsItIs(dataFolder);
  });
}
