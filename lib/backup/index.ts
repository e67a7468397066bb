import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { Refusal } from '../config/refusal';
import type { Logger } from '../log';
import { listSnapshots, snapshotsIn } from '../store/database/backups';
import type { Store } from '../store/store';
import { unpack } from './archive';
import { createBackup } from './create';
import { checkBackup, keepPresentState, type RestoreOrder } from './restore';
import { stage } from './swap';

export type Backups = ReturnType<typeof createBackups>;

export interface BackupParts {
  dataFolder: string;
  store: Store;
  log: Logger;
  /**
   * Closes every service and opens it anew, in this process, which puts a staged restore in place. If they do not
   * start, it calls `stageEarlier` and opens them once more.
   */
  reopen: (stageEarlier: () => Promise<void>) => void;
  /** Why the restore that came just before these services was undone. */
  undoneRestore?: string;
}

/** Backups as a running server offers them. */
export function createBackups({ dataFolder, store, log, reopen, undoneRestore }: BackupParts) {
  let phase: 'idle' | 'checking' | 'closing' = 'idle';

  async function checkAndStage(order: RestoreOrder): Promise<{ earlier: string; leftOut: string[] }> {
    const { files, leftOut } = await checkBackup(dataFolder, order);
    await store.audit.flush();
    const earlier = await keepPresentState(dataFolder);
    await stage(dataFolder, files);
    log.warn(`Restoring a backup; the earlier state is in ${earlier}`);
    for (const note of leftOut) log.warn(note);
    return { earlier, leftOut };
  }

  /** Gives a sentence on each thing that was left out. */
  async function restore(order: RestoreOrder): Promise<string[]> {
    if (phase !== 'idle') throw new Refusal('clash', 'Another restore is under way.');
    phase = 'checking';
    const { earlier, leftOut } = await checkAndStage(order).catch((error: Error) => {
      phase = 'idle';
      store.audit.record({ event: 'backup.refused', ...order.by, detail: error.message });
      throw error;
    });
    phase = 'closing';
    reopen(async () => stage(dataFolder, await unpack(await readFile(earlier))));
    return leftOut;
  }

  return {
    create: (passphrase: string) => createBackup(dataFolder, passphrase),
    restore,

    /** A page that waits for a restore asks for these. It is refused while the old server winds down, and once after an undoing. */
    async snapshots() {
      if (phase === 'closing') throw new Refusal('unavailable', 'A restore is under way.');
      const cause = undoneRestore;
      undoneRestore = undefined;
      if (cause) throw new Refusal('clash', `Mullion could not start from the backup, so it was undone. ${cause}`);
      return listSnapshots(dataFolder);
    },

    async restoreSnapshot(name: string, by: RestoreOrder['by']): Promise<string[]> {
      if (!(await listSnapshots(dataFolder)).some((snapshot) => snapshot.name === name)) {
        throw new Refusal('missing', `There is no snapshot called "${name}".`);
      }
      return restore({ bytes: await readFile(join(snapshotsIn(dataFolder), name)), by: { ...by, target: name } });
    },
  };
}
