import { expect, onTestFinished, test, vi } from 'vitest';
import { createAttempts } from './attempts';

const wrong = () => Promise.reject(new Error('wrong'));
const guess = (more) => ({ secret: 'password', address: '192.0.2.1', account: 'ann', ...more });

test.each([
  ['an account at one address', 10, () => guess({})],
  ['an account anywhere', 100, (n) => guess({ address: `192.0.2.${n}` })],
  ['an account’s code', 10, (n) => guess({ secret: 'code', address: `192.0.2.${n}`, isFamiliar: true })],
  ['a marked browser', 10, (n) => guess({ address: `192.0.2.${n}`, device: 'a' })],
  ['an address', 20, (n) => guess({ account: `name${n}` })],
])('%s that has failed %i times may try again after 15 minutes', async (_, failures, guesser) => {
  vi.useFakeTimers();
  onTestFinished(() => void vi.useRealTimers());
  const attempt = createAttempts(() => {});
  for (let n = 1; n <= failures; n++) await expect(attempt(guesser(n), wrong)).rejects.toThrow('wrong');

  vi.advanceTimersByTime(15 * 60_000 - 1);
  await expect(attempt(guesser(199), () => 'in')).rejects.toThrow('Too many failed attempts');
  vi.advanceTimersByTime(1);
  expect(await attempt(guesser(199), () => 'in')).toBe('in');
});

test('no crowd of strangers locks the owner out at home, on their own browser or with a passkey', async () => {
  const attempt = createAttempts(() => {});
  for (let n = 0; n < 600; n++) await attempt(guess({ address: `192.0.2.${n % 20}` }), wrong).catch(() => {});
  for (const owner of [
    { address: '192.168.1.9', isFamiliar: true },
    { device: 'a' },
    { secret: 'passkey', account: undefined },
    { secret: 'code' },
  ])
    expect(await attempt(guess(owner), () => 'in')).toBe('in');
});
