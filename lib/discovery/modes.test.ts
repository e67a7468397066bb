import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test, vi } from 'vitest';
import { settingsSchema } from '../config/settings';
import { box, startDiscovery as start } from '@/test-support/docker';

const TV = { 'mullion.app.name': 'TV', 'mullion.app.gateway.domain': 'tv.test' };
const UPDATE = { auto_import: 'update' };
const SYNC = { auto_import: 'sync' };

/** Scans, with an hour between. */
async function scanFor(hours, discovery) {
  if (!vi.isFakeTimers()) vi.useFakeTimers({ toFake: ['Date'] });
  onTestFinished(() => vi.useRealTimers());
  for (let hour = 0; hour < hours; hour++) {
    vi.setSystemTime(Date.now() + 3_600_000);
    await discovery.scan();
  }
}

test.each([
  [true, true, undefined],
  ['off', false, undefined],
  ['add', true, undefined],
  ['update', true, 'update'],
  ['Sync', true, 'sync'],
])('auto_import: %s is listed as %s, in mode %s', (given, ...expected) => {
  const { discovery } = settingsSchema.parse({ discovery: { docker: { auto_import: given } } });
  expect([discovery.docker.auto_import, discovery.docker.auto_import_mode]).toEqual(expected);
  expect(settingsSchema.parse({ discovery }).discovery).toEqual(discovery);
});

test('add leaves an app alone, and update catches up after a move', async () => {
  const { store, scanWith, discovery, app } = await start([box(TV)]);
  await scanWith(box({ ...TV, 'mullion.app.name': 'Shows', 'mullion.app.path': '/tv' }, '172.18.0.9'));
  expect(app().name).toBe('TV');
  await store.updateSettings({ discovery: { docker: { ...store.snapshot.settings.discovery.docker, ...UPDATE } } });
  await discovery.scan();
  expect(app()).toMatchObject({ name: 'Shows', slug: 'tv', url: 'http://172.18.0.9:8989/tv' });
});

test('update applies labels that change, come and go, except where a hand has edited', async () => {
  const { store, scanWith, app } = await start([box({ ...TV, 'mullion.app.shortcut': '2' })], UPDATE);
  await store.updateApp('tv', { name: 'Mine', min_role: 'admin' });
  await store.updateSite('tv.test', { min_role: 'admin' });
  const labels = {
    'mullion.app.name': 'Shows',
    'mullion.app.min_role': 'user',
    'mullion.app.color': 'red',
    'mullion.group.color': 'blue',
  };
  await scanWith(box({ ...labels, 'mullion.app.gateway.domain': 'shows.test', 'mullion.gateway.streaming': 'true' }));
  expect(app()).toMatchObject({ name: 'Mine', min_role: 'admin', color: 'red' });
  expect(app().shortcut).toBeUndefined();
  expect(store.snapshot.groups[0].color).toBe('blue');
  expect(store.snapshot.sites).toMatchObject([{ domain: 'shows.test', streaming: true, min_role: 'admin' }]);
  const { snapshot } = store;
  await scanWith(box(labels));
  expect(store.snapshot).toBe(snapshot);
});

test('a site goes with its label, and gains a sign-in with a guard', async () => {
  const open = { ...TV, 'mullion.gateway.require_auth': 'false' };
  const { store, scanWith } = await start([box(open)], UPDATE);
  await scanWith(box({ ...open, 'caddy.basic_auth.me': 'x' }));
  expect(store.snapshot.sites[0].require_auth).toBe(true);
  await scanWith(box({ 'mullion.app.name': 'TV' }));
  expect(store.snapshot.sites).toEqual([]);
});

test('a label cannot send a key that was entered by hand elsewhere', async () => {
  const { store, scanWith, url } = await start([box(TV)], UPDATE);
  await store.updateApp('tv', { widget: { type: 'sonarr', key: 'hush' } });
  const { containers } = await scanWith(box({ ...TV, 'mullion.app.url': 'http://other.test' }));
  expect([url(), containers[0].problem]).toEqual(['http://172.18.0.2:8989', expect.stringContaining('secret')]);
});

test('sync removes an app and its site after a grace, and brings them back', async () => {
  const { store, scanWith, discovery } = await start([box(TV)], SYNC);
  const counts = () => [store.snapshot.apps.length, store.snapshot.sites.length];
  await scanWith(box(TV, '172.18.0.9'));
  for (let scan = 0; scan < 5; scan++) await scanWith();
  expect(counts()).toEqual([1, 1]);
  await scanFor(1, discovery);
  expect(counts()).toEqual([0, 0]);
  await scanWith(box(TV));
  expect(counts()).toEqual([1, 1]);
});

const failInspection = ({ url }, response) => url.startsWith('/containers/new/') && response.writeHead(500).end('{}');

test.each([
  ['the scan fails', ({ daemon }) => (daemon.list = undefined)],
  [
    'the scan is partial',
    ({ daemon }) =>
      Object.assign(daemon, { front: failInspection, list: [box({}, '', { Id: 'new', Names: ['/new'] })] }),
  ],
  ['the container is stopped', ({ daemon }) => (daemon.list = [box(TV, '', { State: 'exited' })])],
  ['the app was edited', ({ store }) => store.updateApp('tv', { scale: 2 })],
  ['the site was edited', ({ store }) => store.updateSite('tv.test', { streaming: true })],
])('sync removes nothing when %s', async (_, happen) => {
  const started = await start([box(TV)], SYNC);
  started.daemon.list = [];
  await happen(started);
  await scanFor(5, started.discovery);
  expect([started.app().name, started.store.snapshot.sites.length]).toEqual(['TV', 1]);
});

test('an app that 0.1.0 imported keeps its edits, follows later labels, and is never removed', async () => {
  const { store, folder, scanWith, discovery, app } = await start([], SYNC);
  writeFileSync(join(folder, 'discovery.json'), '{"name:tv":{"host":"172.18.0.2","port":8989}}');
  await store.createApp({ name: 'Mine', url: 'http://172.18.0.2:8989', color: 'red', docker_key: 'name:tv' });
  await scanWith(box({ ...TV, 'mullion.app.color': 'red' }));
  await scanWith(box({ ...TV, 'mullion.app.color': 'blue', 'mullion.app.name': 'Shows' }));
  await scanWith();
  await scanFor(5, discovery);
  expect([app().name, app().color, app().proxy, store.snapshot.sites]).toEqual(['Mine', 'blue', false, []]);
});

test('require_explicit_enable imports only what says so', async () => {
  const { scanWith, app } = await start([box(TV)], { require_explicit_enable: true });
  expect(app()).toBeUndefined();
  await scanWith(box({ ...TV, 'muximux.app.enabled': 'true' }));
  expect(app().name).toBe('TV');
});
