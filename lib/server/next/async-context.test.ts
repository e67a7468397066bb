import { AsyncLocalStorage } from 'node:async_hooks';
import { expect, test, vi } from 'vitest';
import { withAsyncContext } from './async-context';

test('a storage is switched off only once all work has ended, and then works again', async () => {
  vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout'] });
  const storage = new AsyncLocalStorage();
  const disable = vi.spyOn(storage, 'disable');
  const seen = [];
  const work = (name, wait) =>
    withAsyncContext(() => storage.run(name, async () => (await wait, seen.push(storage.getStore()))));

  let finish;
  const slow = work('slow', new Promise((resolve) => (finish = resolve)));
  await work('quick');
  vi.runAllTimers();
  expect(disable).not.toHaveBeenCalled();

  finish();
  await slow;
  vi.runAllTimers();
  expect(disable).toHaveBeenCalledOnce();

  await work('later');
  expect(seen).toEqual(['quick', 'slow', 'later']);
});
