import { setImmediate as nextTurn } from 'node:timers/promises';

/** From a fast backend Node reads 2 MB in one go, which may take a second to work through. */
const LONGEST_TURN_MS = 2;

/** For long work. Call the result between its steps: once their turn is over, it gives a promise to wait for. */
export function takingTurns(): () => Promise<void> | undefined {
  let endsAt = performance.now() + LONGEST_TURN_MS;
  const begin = () => void (endsAt = performance.now() + LONGEST_TURN_MS);
  return () => (performance.now() < endsAt ? undefined : nextTurn().then(begin));
}
