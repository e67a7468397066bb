import type { Logger } from '../log';
import { messageFor, type Change, type Message } from './message';

/** After a message, changes are gathered this long, so that a machine with many apps does not set off a flood. */
const GATHER_MS = 5000;
/** What took the apps down may have taken the way to the webhook too. */
const RETRY_MS = 60_000;
const MOST_TRIES = 10;

/** Gives the function that tells of a change. Of those that wait to be sent, only the latest under each key is kept. */
export function createAlerts(send: (message: Message) => Promise<void>, log: Logger) {
  const waiting = new Map<number | string, Change>();
  let isBusy = false;
  let failures = 0;

  async function deliver(): Promise<void> {
    isBusy = waiting.size > 0;
    if (!isBusy) return;
    const batch = [...waiting];
    try {
      await send(messageFor([...waiting.values()]));
      failures = 0;
    } catch (error) {
      log.warn(`Could not send a health alert. ${(error as Error).message}`);
      failures = (failures + 1) % MOST_TRIES;
    }
    if (failures === 0) for (const [key, change] of batch) if (waiting.get(key) === change) waiting.delete(key);
    setTimeout(() => void deliver(), failures > 0 ? RETRY_MS : GATHER_MS).unref();
  }

  return (key: number | string, change: Change): void => {
    waiting.set(key, change);
    if (!isBusy) void deliver();
  };
}
