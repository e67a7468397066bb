import { isTrouble, type Change } from './message';
import type { Reading } from './readings';

const LOOK_EVERY_MS = 5000;

interface Watch {
  /** Absent while all has been well. */
  told?: Change['status'];
  seen: Change['status'];
  /** Counted in looks, so that a clock that jumps makes nothing news. */
  seenForMs: number;
}

/** Tells once of each state that has lasted, so that nothing that flaps sets off a flood. Gives the function that stops it. */
export function startLookout(read: () => Reading[], tell: (key: string, change: Change) => void): () => void {
  let watches = new Map<string, Watch>();

  function look(): void {
    const earlier = watches;
    watches = new Map();
    for (const { change, patienceMs } of read()) {
      const key = `${change.kind} ${change.name}`;
      const last = earlier.get(key);
      const seenForMs = last?.seen === change.status ? last.seenForMs + LOOK_EVERY_MS : 0;
      const differs = last?.told ? last.told !== change.status : isTrouble(change);
      const isNews = differs && seenForMs >= patienceMs;
      watches.set(key, { told: isNews ? change.status : last?.told, seen: change.status, seenForMs });
      if (isNews) tell(key, change);
    }
  }

  const timer = setInterval(look, LOOK_EVERY_MS).unref();
  return () => clearInterval(timer);
}
