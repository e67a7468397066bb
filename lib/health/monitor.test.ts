import { text } from 'node:stream/consumers';
import { expect, onTestFinished, test, vi } from 'vitest';
import { createLog } from '../log';
import { openTestStore } from '@/test-support/store';
import { HealthMonitor } from './monitor';
import { serve } from '@/test-support/server';

test('alerts skip the first success and a blip; a save disturbs only what it changes', async () => {
  const alerts: unknown[] = [];
  const webhook_url = await serve(async (request, response) => {
    alerts.push([request.headers.title, await text(request)]);
    response.end();
  });
  const codes = [200, 500, 200, 502, 503];
  const url = await serve((_, response) => response.writeHead(codes.shift() ?? 200).end());
  const { store } = await openTestStore();
  await store.updateSettings({ health: { interval: '1h', webhook_url } });
  const app = await store.createApp({ name: 'Café', url, health_check: true });

  vi.useFakeTimers({ toFake: ['performance'] });
  onTestFinished(() => void vi.useRealTimers());
  const publish = vi.fn();
  const sources = { gateway: { statusOf: () => ({ backends: [] }) }, certificates: { list: () => [] } };
  const monitor = new HealthMonitor(store, { publish }, createLog({ write() {} }).log, sources);
  onTestFinished(() => monitor.stop());
  while (codes.length > 0) {
    vi.advanceTimersByTime(3000);
    await monitor.checkNow(app);
  }
  await expect(monitor.checkNow(app)).rejects.toThrow('a moment ago');
  await expect
    .poll(() => alerts, { timeout: 4000 })
    .toEqual([['=?UTF-8?B?Q2Fmw6kgaXMgZG93bg==?=', 'Café is down. It answered 503 Service Unavailable.']]);

  const viewer = { role: 'user', groups: [] } as never;
  expect(monitor.of(await store.updateApp('cafe', { slug: 'b' }), viewer)?.status).toBe('down');
  expect(monitor.of(await store.updateApp('b', { health_url: '/ping' }), viewer)?.status).toBe('unknown');
  await expect
    .poll(() => publish.mock.lastCall?.[0], { timeout: 4000 })
    .toMatchObject({ slug: 'b', health: { status: 'up' } });
  expect(monitor.of(await store.updateApp('b', { enabled: false }), viewer)).toBeUndefined();
});
