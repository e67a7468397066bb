// The first half of a restore: check the file and keep the present state. `swap.ts` has the second.
import { copyFile, mkdir, readFile, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import type { AuditEvent } from '../config/api/audit';
import { isRefusal } from '../config/refusal';
import { keepSnapshot, snapshotsIn, timeStamp } from '../store/database/backups';
import { appliedHashIn, prepareDatabase } from '../store/offline/copies';
import type { Snapshot } from '../store/snapshot';
import { createBackup } from './create';
import { DATABASE, ignoreMissing, KEY, readFiles, refuseBackup, withScratch, writeFiles, type Files } from './files';
import { openInThread } from './in-thread';
import { DATABASE_FILES } from './swap';

const SQLITE_HEADER = 'SQLite format 3';

export interface RestoreOrder {
  bytes: Buffer;
  passphrase?: string;
  /** For the audit log. */
  by: Omit<AuditEvent, 'event'>;
}

async function filesOf(dataFolder: string, { bytes, passphrase = '' }: RestoreOrder): Promise<Files> {
  // A snapshot of the database alone goes with the files that are there now.
  if (bytes.toString('latin1', 0, SQLITE_HEADER.length) === SQLITE_HEADER) {
    return (await readFiles(dataFolder)).set(DATABASE, bytes);
  }
  return openInThread(bytes, passphrase);
}

/** Gives the files to put in place and the configuration that they hold. Changes nothing. */
export async function checkBackup(dataFolder: string, order: RestoreOrder) {
  const files = await filesOf(dataFolder, order);
  const arrival = { appliedHash: await appliedHashIn(dataFolder), entry: { event: 'backup.restored', ...order.by } };
  return withScratch(dataFolder, async (scratch): Promise<{ files: Files; snapshot: Snapshot }> => {
    const prepared = join(scratch, 'prepared.db');
    await writeFiles(scratch, files);
    const snapshot = await prepareDatabase(scratch, prepared, arrival).catch((error: Error) => {
      const cause = error.message.replace(/\s+/g, ' ').trim().slice(0, 200);
      throw refuseBackup(isRefusal(error) ? error.message : `has a database that cannot be used (${cause})`);
    });
    files.set(DATABASE, await readFile(prepared)).set(KEY, await readFile(join(scratch, KEY)));
    return { files, snapshot };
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
