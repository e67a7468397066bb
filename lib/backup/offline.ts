import { mkdir, readdir, rm } from 'node:fs/promises';
import { Refusal } from '../config/refusal';
import { lockFolder } from '../store/database/folder-lock';
import { checkBackup, keepPresentState, type RestoreOrder } from './restore';
import { finishRestore, stage } from './swap';

const STOP_FIRST = 'Stop it first, or restore under Settings, Backup. Nothing was changed.';

interface Outcome {
  /** Where the earlier state is, if there was one. */
  earlier?: string;
  leftOut: string[];
}

/** Restores into a folder that no server is using, or a new one. */
export async function restoreOffline(dataFolder: string, order: RestoreOrder): Promise<Outcome> {
  const created = await mkdir(dataFolder, { recursive: true, mode: 0o700 }).catch(({ code }: NodeJS.ErrnoException) => {
    throw new Refusal('unavailable', `Cannot use the data folder ${dataFolder} (${code}).`);
  });
  const isNew = (await readdir(dataFolder)).length === 0;
  const { files, leftOut } = await checkBackup(dataFolder, order).catch(async (error: unknown) => {
    if (created) await rm(created, { recursive: true });
    throw error;
  });
  const lock = await lockFolder(dataFolder, STOP_FIRST);
  try {
    await finishRestore(dataFolder);
    const earlier = isNew ? undefined : await keepPresentState(dataFolder, { isStopped: true });
    await stage(dataFolder, files);
    await finishRestore(dataFolder);
    return { earlier, leftOut };
  } finally {
    await lock.release();
  }
}
