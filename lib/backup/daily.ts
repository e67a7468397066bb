import type { Logger } from '../log';
import { keepSnapshot, listSnapshots } from '../store/database/backups';
import { copyDatabaseOf } from '../store/offline/copies';

const CHECK_EVERY_MS = 10 * 60_000;
const DAY_MS = 24 * 3_600_000;

/** Goes by the files, so that restarts neither skip a day nor add snapshots. */
export async function snapshotIfDue(dataFolder: string): Promise<void> {
  const dailies = (await listSnapshots(dataFolder)).filter(({ reason }) => reason === 'daily');
  if (dailies.some(({ at }) => Math.abs(Date.now() - Date.parse(at)) < DAY_MS)) return;
  await keepSnapshot(dataFolder, 'daily', 'db', (file) => copyDatabaseOf(dataFolder, file));
}

/** Gives a function that stops them. */
export function takeDailySnapshots(dataFolder: string, log: Logger): () => void {
  const check = () => snapshotIfDue(dataFolder).catch((err) => log.error({ err }, 'Could not take the daily snapshot'));
  const timer = setInterval(() => void check(), CHECK_EVERY_MS).unref();
  return () => clearInterval(timer);
}
