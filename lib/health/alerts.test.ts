import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { createLog } from '../log';
import { createAlerts } from './alerts';
import { textOf } from './message';

const { log } = createLog({ write() {} });

beforeEach(() => void vi.useFakeTimers());
afterEach(() => void vi.useRealTimers());

test('the first change is sent at once, and a flood as one message', async () => {
  const send = vi.fn().mockResolvedValue(undefined);
  const alert = createAlerts(send, log);
  for (let id = 0; id <= 50; id++) alert(id, { kind: 'app', name: `App ${id}`, status: 'down' });
  alert(0, { kind: 'app', name: 'App 0', status: 'up' });
  await vi.runAllTimersAsync();
  expect(send.mock.calls.map(([{ title }]) => title)).toEqual(['App 0 is down', 'Apps: 50 down, 1 up again']);
  expect(textOf(send.mock.lastCall?.[0].lines)).toMatch(/^App 0 is up again\.\n[^]*\nAnd 41 more\.$/);
});

test('a message that fails is tried again, but not for ever', async () => {
  const send = vi.fn().mockRejectedValue(new Error('No route.'));
  createAlerts(send, log)(1, { kind: 'app', name: 'A', status: 'down' });
  await vi.runAllTimersAsync();
  expect(send).toHaveBeenCalledTimes(10);
});
