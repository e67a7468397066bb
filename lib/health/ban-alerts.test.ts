import { expect, onTestFinished, test, vi } from 'vitest';
import { gatherBans } from './ban-alerts';
import { messageFor } from './message';

test('the first ban is told at once, and a flood in one message a quarter of an hour', () => {
  vi.useFakeTimers();
  onTestFinished(() => void vi.useRealTimers());
  const told = [];
  const tell = gatherBans((change) => told.push(...messageFor([change]).lines));
  for (let n = 1; n <= 200; n++) tell({ network: `192.0.2.${n}`, reason: 'guessing' });
  expect(told).toEqual(['192.0.2.1 is banned. After guessing.']);
  vi.advanceTimersByTime(60 * 60_000);
  tell({ network: '192.0.2.201', reason: 'guessing' });
  expect(told.slice(1)).toEqual([
    '192.0.2.200 is banned. After guessing. 198 more since the last alert.',
    '192.0.2.201 is banned. After guessing.',
  ]);
});
