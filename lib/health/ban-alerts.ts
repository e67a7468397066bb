import type { Ban } from '../store/records/bans';
import type { Change } from './message';

/** Guessers come by the thousand, and a ban needs nobody to act. */
const QUIET_MS = 15 * 60_000;

/** Gives the function that tells of a ban: of the first at once, and of those that follow in one message each quarter of an hour. */
export function gatherBans(alert: (change: Change) => void): (ban: Ban) => void {
  let latest: Ban | undefined;
  let count = 0;
  let isQuiet = false;

  function tell(): void {
    isQuiet = latest !== undefined;
    if (!latest) return;
    const others = count > 1 ? ` ${count - 1} more since the last alert.` : '';
    alert({ kind: 'address', name: latest.network, status: 'banned', cause: `After ${latest.reason}.${others}` });
    [latest, count] = [undefined, 0];
    setTimeout(tell, QUIET_MS).unref();
  }

  return (ban) => {
    latest = ban;
    count++;
    if (!isQuiet) tell();
  };
}
