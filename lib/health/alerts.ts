import type { Logger } from '../log';
import type { Message } from './webhook';

export interface Change {
  name: string;
  status: 'up' | 'down';
  cause?: string;
}

/** After a message, changes are gathered this long, so that a machine with many apps does not set off a flood. */
const GATHER_MS = 5000;
/** What took the apps down may have taken the way to the webhook too. */
const RETRY_MS = 60_000;
const MOST_TRIES = 10;
/** ntfy turns a body above 4,096 bytes into an attachment. */
const MOST_LINES = 10;

const headline = ({ name, status }: Change) => `${name} is ${status === 'up' ? 'up again' : 'down'}`;

function messageFor(changes: Change[]): Message {
  const down = changes.filter(({ status }) => status === 'down').length;
  const up = changes.length - down;
  const lines = changes.slice(0, MOST_LINES).map((change) => `${headline(change)}. ${change.cause ?? ''}`.trim());
  if (changes.length > MOST_LINES) lines.push(`And ${changes.length - MOST_LINES} more.`);
  const counts = [down && `${down} down`, up && `${up} up again`].filter(Boolean).join(', ');
  const [first, second] = changes;
  return { title: first && !second ? headline(first) : `Apps: ${counts}`, body: lines.join('\n'), isAlarm: down > 0 };
}

/** Gives the function that tells of a change. Of those that wait to be sent, only each app's latest is kept. */
export function createAlerts(send: (message: Message) => Promise<void>, log: Logger) {
  const waiting = new Map<number, Change>();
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
    if (failures === 0) for (const [id, change] of batch) if (waiting.get(id) === change) waiting.delete(id);
    setTimeout(() => void deliver(), failures > 0 ? RETRY_MS : GATHER_MS).unref();
  }

  return (appId: number, change: Change): void => {
    waiting.set(appId, change);
    if (!isBusy) void deliver();
  };
}
