import { expect, onTestFinished, test, vi } from 'vitest';
import { createAttempts } from './attempts';

test.each([
  ['an account', 10, (n) => ({ address: `192.0.2.${n}`, account: 'ann' })],
  ['an address', 20, (n) => ({ address: '192.0.2.1', account: `name${n}` })],
])('%s that has failed %i times may try again after 15 minutes', async (_, failures, guesser) => {
  vi.useFakeTimers();
  onTestFinished(() => void vi.useRealTimers());
  const attempt = createAttempts(() => {});
  for (let n = 1; n <= failures; n++)
    await expect(attempt(guesser(n), () => Promise.reject(new Error('wrong')))).rejects.toThrow('wrong');

  vi.advanceTimersByTime(15 * 60_000 - 1);
  await expect(attempt(guesser(99), () => 'in')).rejects.toThrow('Too many failed attempts');
  vi.advanceTimersByTime(1);
  expect(await attempt(guesser(99), () => 'in')).toBe('in');
});
