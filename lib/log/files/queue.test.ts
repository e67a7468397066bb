import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { LineQueue, MOST_QUEUED_BYTES } from './queue';

const LINE = `${'x'.repeat(1023)}\n`;
const FITTING = MOST_QUEUED_BYTES / LINE.length;

beforeEach(() => void vi.useFakeTimers());
afterEach(() => void vi.useRealTimers());

function queueOnDisk() {
  const disk = { written: [], before: async () => {}, onFailure: vi.fn(), onRecovery: vi.fn() };
  const write = vi.fn(async (lines) => {
    await disk.before();
    disk.written.push(...lines.slice(0, 500));
    return Math.min(lines.length, 500);
  });
  return { disk, write, queue: new LineQueue({ ...disk, write }) };
}

test('a stalled disk gets one write, and what the queue cannot hold is counted', async () => {
  const { disk, write, queue } = queueOnDisk();
  let resume;
  const stall = new Promise((resolve) => (resume = resolve));
  disk.before = () => stall;
  for (let count = 0; count < FITTING + 7; count++) {
    queue.add(LINE);
    if (count % 100 === 0) await vi.advanceTimersByTimeAsync(1000);
  }
  expect([write.mock.calls.length, queue.dropped, queue.problem]).toEqual([1, 7, 'The disk is too slow.']);

  resume();
  await vi.runAllTimersAsync();
  expect([disk.written.length, queue.dropped, queue.problem]).toEqual([FITTING, 7, undefined]);
  expect(disk.onRecovery.mock.calls).toEqual([[7]]);
});

test('refused lines wait in order and are tried again, and the failure is told once', async () => {
  const { disk, queue } = queueOnDisk();
  disk.before = () => Promise.reject(new Error('Full.'));
  for (const line of ['a\n', 'b\n']) {
    queue.add(line);
    await vi.advanceTimersByTimeAsync(5000);
  }
  expect([queue.problem, disk.onFailure.mock.calls]).toEqual(['Full.', [['Full.']]]);

  disk.before = async () => {};
  await vi.runAllTimersAsync();
  expect([disk.written, queue.dropped, queue.problem]).toEqual([['a\n', 'b\n'], 0, undefined]);
});

test('a flush also writes what came during an earlier write', async () => {
  const { disk, queue } = queueOnDisk();
  queue.add('a\n');
  void queue.flush();
  queue.add('b\n');
  await queue.flush();
  expect(disk.written).toEqual(['a\n', 'b\n']);
});

test('a log that is switched off stops trying', async () => {
  const { disk, queue } = queueOnDisk();
  disk.before = () => Promise.reject(new Error('Full.'));
  queue.add('a\n');
  await queue.end(() => true);
  expect([queue.dropped, queue.problem, vi.getTimerCount()]).toEqual([1, undefined, 0]);
});
