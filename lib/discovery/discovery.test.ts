import { expect, test, vi } from 'vitest';
import { box, startDiscovery as start } from '@/test-support/docker';

const LABELS = { 'mullion.app.name': 'TV', 'mullion.app.gateway.domain': 'tv.test' };

test.each([
  ['container_ip', 'http://172.18.0.2:8989'],
  ['container_dns', 'http://tv:8989'],
  ['host_port', 'http://127.0.0.1:9000'],
  ['host_docker_internal', 'http://host.docker.internal:9000'],
])('%s gives %s', async (network_strategy, expected) => {
  expect((await start([box(LABELS)], { network_strategy }, { tcp: true })).url()).toBe(expected);
});

test.each([true, false])('an app and its site follow the container (events: %s)', async (events) => {
  const { daemon, store, url } = await start([box(LABELS)], { refresh_interval: events ? '1h' : '1s' }, { events });
  if (events) await vi.waitUntil(() => daemon.stream);
  daemon.list = [box(LABELS, '172.18.0.9')];
  daemon.stream?.write('{"Type":"container","Action":"start"}\n');
  await expect.poll(() => store.snapshot.sites[0].backend_url, { timeout: 4000 }).toEqual(['http://172.18.0.9:8989']);
  expect(url()).toBe('http://172.18.0.9:8989');
});

test('scans that wait their turn are made once', async () => {
  const { daemon, discovery } = await start([box()]);
  discovery.stop();
  await discovery.scan();
  daemon.listings = 0;
  const scans = await Promise.all(Array.from({ length: 20 }, () => discovery.scan()));
  expect([scans.at(-1).containers.length, daemon.listings]).toEqual([1, 1]);
});

test('a failed or empty scan deletes nothing, and edits and deletions by hand stand', async () => {
  const { daemon, store, discovery, url } = await start([box({ 'homepage.name': 'TV' })]);
  daemon.list = undefined;
  expect((await discovery.scan()).error).toContain('broken');
  daemon.list = [];
  expect((await discovery.scan()).missing).toEqual(['TV']);
  await store.updateApp('tv', { url: 'http://mine.test' });
  daemon.list = [box(LABELS, '172.18.0.9')];
  await discovery.scan();
  expect(url()).toBe('http://mine.test');
  await store.deleteApp('tv');
  await discovery.scan();
  expect(store.snapshot.apps).toEqual([]);
});

test('labels are validated and never expanded, and a guarded router stays guarded', async () => {
  const { daemon, store, discovery, status } = await start([box({ 'mullion.app.port': 'x' })]);
  expect(status.containers[0].problem).toContain('port');
  daemon.list = [
    box({
      'muximux.app.name': '${HOME}',
      'mullion.gateway.require_auth': 'false',
      'traefik.http.routers.tv.rule': 'Host(`tv.test`)',
      'traefik.http.routers.tv.middlewares': 'auth',
    }),
  ];
  await discovery.scan();
  expect(store.snapshot.apps[0].name).toBe('${HOME}');
  expect(store.snapshot.sites[0]).toMatchObject({ domain: 'tv.test', require_auth: true });
});

test('an unlabelled container waits to be imported, and is controlled only when that is allowed', async () => {
  const { discovery, store } = await start([box()]);
  expect(store.snapshot.apps).toEqual([]);
  await discovery.import('tv');
  expect(store.snapshot.apps[0].name).toBe('Sonarr');
  await expect(discovery.act('tv', 'stop')).rejects.toThrow('lifecycle_enabled');
  const allowed = await start([box()], { lifecycle_enabled: true });
  await allowed.discovery.act('tv', 'restart');
  expect(allowed.daemon.posts).toEqual(['/containers/abc/restart']);
  expect((await start([box()], { network_filter: 'other' })).status.containers).toEqual([]);
});

test.each(['url', 'path', 'health_url', 'icon'])('a label’s %s cannot send the environment anywhere', async (key) => {
  const { store, status } = await start([box({ [`mullion.app.${key}`]: 'http://other.test/?${HOME}' })]);
  expect(store.snapshot.apps).toEqual([]);
  expect(status.containers[0].problem).toContain('holds ${HOME}');
});

test('an address that moves keeps its variables as they were written', async () => {
  const { daemon, store, discovery, url } = await start([box(LABELS)]);
  await store.updateApp('tv', { url: 'http://${LOGIN}@172.18.0.2:8989/${FOLDER}' });
  daemon.list = [box(LABELS, '172.18.0.9')];
  await discovery.scan();
  expect(url()).toBe('http://${LOGIN}@172.18.0.9:8989/${FOLDER}');
});
