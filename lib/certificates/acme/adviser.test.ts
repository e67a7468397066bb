import { join } from 'node:path';
import { expect, onTestFinished, test, vi } from 'vitest';
import { testFolder } from '@/test-support/store';
import { createLog } from '../../log';
import { createRoot } from '../signing';
import { Adviser } from './adviser';
import { CaFailure, renewalTimeOf } from './schedule';

const [MINUTE, HOUR, DAY] = [60_000, 3_600_000, 86_400_000];

async function setUp() {
  const { cert } = await createRoot(90);
  vi.useFakeTimers();
  onTestFinished(() => void (vi.useRealTimers(), vi.restoreAllMocks()));
  const file = join(testFolder(), 'advice.json');
  const now = Date.now();
  const ask = vi.fn();
  const { log } = createLog({ write() {} });
  const start = () => new Adviser({ cert, isNew: false, file, domain: 'a.test', log, ask, onChange() {} });
  const days = (from, to) => ({ start: now + from * DAY, end: now + to * DAY });
  return { cert, now, ask, start, days };
}

test('a time is drawn once for a window, outlasts a restart and an outage, and moves with the window', async () => {
  const { now, ask, start, days } = await setUp();
  vi.spyOn(Math, 'random').mockReturnValueOnce(0.25).mockReturnValue(0.5);
  ask.mockResolvedValue({ window: days(50, 54) });
  const first = start();
  await vi.advanceTimersByTimeAsync(7 * HOUR);
  expect(first.plan).toEqual({ renewAt: now + 51 * DAY, isAdvised: true });
  first.stop();

  const second = start();
  await vi.advanceTimersByTimeAsync(HOUR);
  expect(ask).toHaveBeenCalledTimes(2);
  ask.mockRejectedValue(new Error('down'));
  await vi.advanceTimersByTimeAsync(DAY);
  expect(second.plan.renewAt).toBe(now + 51 * DAY);
  ask.mockResolvedValue({ window: days(-3, -1) });
  await vi.advanceTimersByTimeAsync(6 * HOUR);
  expect(second.plan.renewAt).toBe(now - 2 * DAY);
});

const window = { start: 0, end: 1 };
const fail = (error) => Promise.reject(error);

test.each([
  ['as Retry-After says', async () => ({ window, askAt: Date.now() + 2 * HOUR }), [120, 120]],
  ['at most once a minute', async () => ({ window, askAt: 0 }), [1, 1]],
  ['at least daily', async () => ({ window, askAt: Date.now() + 30 * DAY }), [1440]],
  ['every six hours without Retry-After', async () => ({ window }), [360]],
  ['daily if it has no advice', async () => undefined, [1440]],
  ['a few times in an outage', () => fail(new CaFailure('down', {})), [1, 4, 16, 360, 1]],
  ['no sooner than its limit allows', () => fail(new CaFailure('slow', { retryAt: Date.now() + HOUR })), [60]],
  ['after six hours if its answer is faulty', () => fail(new Error('faulty')), [360]],
])('the CA is asked %s', async (_, answer, minutes) => {
  const { ask, start } = await setUp();
  const times: number[] = [];
  ask.mockImplementation(() => (times.push(Date.now()), answer()));
  start();
  await vi.advanceTimersByTimeAsync((minutes.reduce((sum, each) => sum + each) + 0.5) * MINUTE);
  expect(times.slice(1).map((time, index) => Math.round((time - times[index]!) / MINUTE))).toEqual(minutes);
});

test('advice cannot put renewal off until expiry is near, and nothing is asked after expiry', async () => {
  const { cert, now, ask, start, days } = await setUp();
  ask.mockImplementation(async () => ({ window: days(95, 99), askAt: Date.now() + DAY }));
  const adviser = start();
  expect(adviser.plan).toEqual({ renewAt: renewalTimeOf(cert), isAdvised: false });
  await vi.advanceTimersByTimeAsync(100 * DAY);
  expect(Math.floor((adviser.plan.renewAt - now) / DAY)).toBe(67);
  expect(ask).toHaveBeenCalledTimes(90);
});
