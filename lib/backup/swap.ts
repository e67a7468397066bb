// A restore is decided by one rename, to `restoring/`. From then on it can be finished any number of times.
import { existsSync } from 'node:fs';
import { readdir, readFile, rename, rm, stat } from 'node:fs/promises';
import { join } from 'node:path';
import { Refusal } from '../config/refusal';
import {
  DATABASE,
  ignoreMissing,
  ownFilesOf,
  readFiles,
  SCRATCH_PREFIX,
  withScratch,
  writeFiles,
  type Files,
} from './files';

export const DATABASE_FILES = [`${DATABASE}-wal`, `${DATABASE}-shm`, DATABASE];
/** A younger scratch folder may belong to a `mullion backup` that is under way. */
const ABANDONED_AFTER_MS = 3_600_000;

const stagedIn = (dataFolder: string) => join(dataFolder, 'restoring');

/** Moved away first, so that a half-deleted folder is never taken for a restore. */
const unstage = (dataFolder: string) =>
  withScratch(dataFolder, (scratch) => rename(stagedIn(dataFolder), join(scratch, 'done')).catch(ignoreMissing));

/** Takes the place of a restore that could not be finished. */
export const stage = (dataFolder: string, files: Files): Promise<void> =>
  withScratch(dataFolder, async (scratch) => {
    await writeFiles(scratch, files);
    await unstage(dataFolder);
    await rename(scratch, stagedIn(dataFolder));
  });

/** File by file, leaving alone what is the same, since a folder or the key may be a mount of its own. */
async function copyOver(staged: string, dataFolder: string): Promise<void> {
  const [wanted, present] = [ownFilesOf(await readFiles(staged)), ownFilesOf(await readFiles(dataFolder))];
  const database = await readFile(join(staged, DATABASE));
  for (const [path, bytes] of present) {
    if (wanted.get(path)?.equals(bytes)) wanted.delete(path);
    else await rm(join(dataFolder, path));
  }
  for (const name of DATABASE_FILES) await rm(join(dataFolder, name), { force: true });
  await writeFiles(dataFolder, wanted.set(DATABASE, database));
}

async function sweepScratch(dataFolder: string): Promise<void> {
  for (const name of (await readdir(dataFolder)).filter((each) => each.startsWith(SCRATCH_PREFIX))) {
    const folder = join(dataFolder, name);
    if (Date.now() - (await stat(folder)).mtimeMs > ABANDONED_AFTER_MS) await rm(folder, { recursive: true });
  }
}

/** Puts a staged restore in place, if there is one. Needs the folder's lock, and the database closed. */
export async function finishRestore(dataFolder: string): Promise<void> {
  await sweepScratch(dataFolder).catch(() => {});
  const staged = stagedIn(dataFolder);
  if (!existsSync(staged)) return;
  await copyOver(staged, dataFolder).catch(({ message }: Error) => {
    throw new Refusal('unavailable', `Cannot finish the restore in ${staged} (${message}). Mend that and start again.`);
  });
  await unstage(dataFolder);
}
