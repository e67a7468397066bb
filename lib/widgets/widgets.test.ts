import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test, vi } from 'vitest';
import { launchBackend } from '@/e2e/support/backend';
import { openTestStore } from '@/test-support/store';
import { publicApp, SECRET_MASK } from '../config';
import { ANYONE } from '../http/identity';
import { Widgets } from '.';

const MEMBER = { via: 'session', username: 'member', role: 'user', groups: [] };
const WATER = { label: 'Water', value: 'celsius' };

async function setUp(widget = {}, app = {}) {
  const { store, folder } = await openTestStore();
  const boiler = { status: 200, headers: {}, body: '{"celsius":61}' };
  const backend = await launchBackend((_, response) =>
    response.writeHead(boiler.status, boiler.headers).end(boiler.body),
  );
  onTestFinished(backend.stop);
  const own = { type: 'json', path: '/state', interval: '1h', fields: [WATER], ...widget };
  await store.createApp({ name: 'Boiler', url: `${backend.origin}/ui/`, widget: own, ...app });
  const viewers = [];
  const widgets = new Widgets(store, () => viewers);
  function look(identity) {
    const heard = [];
    viewers.push({ identity, send: (text) => heard.push(JSON.parse(text).widget) });
    widgets.greet(viewers.at(-1));
    return heard;
  }
  const retry = (identity = ANYONE) => widgets.read('boiler', identity, { isRetry: true });
  return { store, folder, boiler, backend, widgets, viewers, look, retry };
}

test('one request serves all viewers, and the next waits for a viewer', async () => {
  const { backend, look, viewers, widgets } = await setUp();
  vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout', 'performance'] });
  onTestFinished(() => void vi.useRealTimers());
  const heard = [look(ANYONE), look(MEMBER)];
  await vi.waitFor(() => expect(heard.flat().map(({ fields }) => fields[0].value)).toEqual([61, 61]));
  expect(look(MEMBER)).toHaveLength(1);

  vi.advanceTimersByTime(3_600_000);
  await vi.waitFor(() => expect(heard[0].at(-1).fields[0].trend).toEqual([61, 61]));
  viewers.length = 0;
  vi.advanceTimersByTime(3 * 3_600_000);
  expect([vi.getTimerCount(), backend.requests.map(({ url }) => url)]).toEqual([0, ['/state', '/state']]);
  await widgets.read('boiler', MEMBER);
  expect(backend.requests).toHaveLength(3);
});

test('a viewer who may not enter the app gets no value, and makes no request', async () => {
  const { store, backend, look, retry } = await setUp({}, { min_role: 'admin' });
  const heard = look(MEMBER);
  await retry();
  expect([heard, backend.requests.length]).toEqual([[], 1]);

  await store.updateApp('boiler', { min_role: null, require_second_step: true });
  expect(look(MEMBER)).toMatchObject([{ fields: [], error: expect.stringContaining('second step') }]);
  await store.updateApp('boiler', { require_second_step: null });
  expect(heard).toMatchObject([{ fields: [{ value: 61 }] }]);
});

test.each([
  [{ body: `"${'x'.repeat(5 * 1024 * 1024)}"` }, /larger than 5 MB/],
  [{ body: '<html>hush' }, /a page, not JSON/],
  [{ body: '{"hush' }, /not JSON/],
  [{ body: '{"celsius":{"hush":1}}' }, /none of the widget’s values/],
  [{ status: 503, body: 'hush' }, /status 503/],
  [{ status: 302, headers: { location: 'http://127.0.0.1:9/hush' } }, /another address/],
])('a bad answer keeps the last values, and is not quoted: %#', async (answer, cause) => {
  const { boiler, retry } = await setUp({ path: '/state?apikey=hush' });
  const good = await retry();
  Object.assign(boiler, answer);
  const reading = await retry();
  expect(reading).toEqual({ ...good, error: expect.stringMatching(cause) });
  expect(JSON.stringify(reading)).not.toContain('hush');
});

test('only an admin learns the address that failed', async () => {
  const { backend, retry } = await setUp();
  await backend.stop();
  expect((await retry()).error).toContain(`127.0.0.1:${backend.port}`);
  expect((await retry(MEMBER)).error).toBe('The connection was refused.');
});

test('a refusal outlasts other saves, and ends with a save of the widget', async () => {
  const { store, boiler, backend, widgets } = await setUp();
  const isRefused = async () => (await widgets.read('boiler', MEMBER)).refused;
  boiler.status = 403;
  expect(await isRefused()).toBe(true);
  boiler.status = 200;
  await store.updateApp('boiler', { name: 'Heater' });
  expect([await isRefused(), backend.requests.length]).toEqual([true, 1]);
  widgets.forgetRefusal('boiler');
  expect(await isRefused()).toBeUndefined();
});

test('secrets are masked, sealed, kept through a save, and follow no new address', async () => {
  const secrets = { key: 'hush-1', password: 'hush-2', path: '/s?token=hush-3', headers: { 'X-Key': 'hush-4' } };
  const { store, folder, backend, retry } = await setUp(secrets);
  const { widget } = publicApp(store.snapshot.apps[0]);
  expect(widget).toMatchObject({ key: SECRET_MASK, password: SECRET_MASK, headers: { 'X-Key': SECRET_MASK } });
  expect(JSON.stringify(widget)).not.toContain('hush');
  for (const file of ['mullion.db', 'mullion.db-wal'])
    expect(readFileSync(join(folder, file), 'latin1')).not.toContain('hush');

  await store.updateApp('boiler', { widget: { ...widget, interval: '2h' } });
  await retry();
  expect(backend.requests).toMatchObject([{ url: '/s?token=hush-3', headers: { 'x-key': 'hush-4' } }]);
  await expect(store.updateApp('boiler', { widget, url: 'http://127.0.0.1:9' })).rejects.toThrow(/another address/);
});

test.each(['state', '//other.test/', '/\\other.test', 'http://other.test/'])('the path %s is refused', async (path) => {
  await expect(setUp({ path })).rejects.toThrow(/widget.path must/);
});

test('a part that the key may not read is asked for only once', async () => {
  const { boiler, backend, retry } = await setUp({ type: 'sonarr', key: 'k', path: null, fields: null });
  backend.server.prependListener('request', ({ url }) => (boiler.status = url.includes('calendar') ? 401 : 200));
  await retry();
  await retry();
  const paths = backend.requests.map(({ url }) => /calendar|queue/.exec(url)?.[0]).filter(Boolean);
  expect(paths).toEqual(['queue', 'calendar', 'queue']);
});
