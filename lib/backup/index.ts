import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import { Refusal } from '../config/refusal';
import type { Logger } from '../log';
import { listSnapshots, snapshotsIn } from '../store/database/backups';
import type { Snapshot } from '../store/snapshot';
import type { Store } from '../store/store';
import { unpack } from './archive';
import { createBackup } from './create';
import { refuseBackup } from './files';
import { checkBackup, keepPresentState, type RestoreOrder } from './restore';
import { stage } from './swap';

export type Backups = ReturnType<typeof createBackups>;

const hookOf = ({ settings }: Snapshot) => settings.server.tls.dns?.command;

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

  /** Gives where the earlier state is. */
  async function checkAndStage(order: RestoreOrder): Promise<string> {
    const { files, snapshot } = await checkBackup(dataFolder, order);
    // Being an admin of the dashboard must not be enough to run a program on the host.
    if (hookOf(snapshot) && !isDeepStrictEqual(hookOf(snapshot), hookOf(store.snapshot))) {
      throw refuseBackup('names a DNS hook command that is not configured here, so it needs "mullion restore"');
    }
    await store.audit.flush();
    const earlier = await keepPresentState(dataFolder);
    await stage(dataFolder, files);
    log.warn(`Restoring a backup; the earlier state is in ${earlier}`);
    return earlier;
  }

  async function restore(order: RestoreOrder): Promise<void> {
    if (phase !== 'idle') throw new Refusal('clash', 'Another restore is under way.');
    phase = 'checking';
    const earlier = await checkAndStage(order).catch((error: Error) => {
      phase = 'idle';
      store.audit.record({ event: 'backup.refused', ...order.by, detail: error.message });
      throw error;
    });
    phase = 'closing';
    reopen(async () => stage(dataFolder, await unpack(await readFile(earlier))));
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

    async restoreSnapshot(name: string, by: RestoreOrder['by']): Promise<void> {
      if (!(await listSnapshots(dataFolder)).some((snapshot) => snapshot.name === name)) {
        throw new Refusal('missing', `There is no snapshot called "${name}".`);
      }
      await restore({ bytes: await readFile(join(snapshotsIn(dataFolder), name)), by: { ...by, target: name } });
    },
  };
}
