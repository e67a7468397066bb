import { expect, test, vi } from 'vitest';
import { settingsSchema } from '../config/settings';
import { validate } from '../config/validate';
import { box, startDaemon, startDiscovery as start } from '@/test-support/docker';

const TV = { 'mullion.app.name': 'TV' };

async function startTwo() {
  const nas = await startDaemon([box(TV)], { tcp: true });
  const started = await start([box(TV)], {
    lifecycle_enabled: true,
    endpoints: [{ name: 'nas', endpoint: nas.endpoint }],
  });
  await started.discovery.scan();
  const urlAt = ({ endpoint }) => started.store.snapshot.apps.find((app) => app.docker_endpoint === endpoint).url;
  return { nas, urlAt, ...started };
}

test('containers of one name on two endpoints stay apart', async () => {
  const { nas, daemon, discovery, scanWith, urlAt } = await startTwo();
  const { containers } = await scanWith(box(TV, '172.18.0.9'));
  expect([urlAt(daemon), urlAt(nas)]).toEqual(['http://172.18.0.9:8989', 'http://127.0.0.1:9000']);
  expect(new Set(containers.map(({ slug }) => slug)).size).toBe(2);
  await discovery.act('tv', 'stop');
  await discovery.act('tv', 'restart', 'nas');
  expect([daemon.posts, nas.posts]).toEqual([['/containers/abc/stop'], ['/containers/abc/restart']]);
  await expect(discovery.act('tv', 'stop', 'other')).rejects.toThrow('no endpoint called "other"');
});

test('an endpoint that fails or hangs affects only its own containers', async () => {
  const { nas, daemon, scanWith, urlAt } = await startTwo();
  nas.list = undefined;
  expect(await scanWith(box(TV))).toMatchObject({
    error: undefined,
    endpoints: [{ error: undefined }, { name: 'nas', error: expect.stringContaining('broken') }],
    containers: [{ endpoint: 'main' }],
    missing: [],
  });
  nas.front = () => true;
  void scanWith(box(TV, '172.18.0.9'));
  await expect.poll(() => urlAt(daemon), { timeout: 10_000 }).toBe('http://172.18.0.9:8989');
});

test.each(['1.44', '1.41'])(
  'a socket proxy that wants a version gets one that the daemon takes (%s)',
  async (version) => {
    const message = `client version 1.44 is too new. Maximum supported API version is ${version}`;
    function front({ url }, response) {
      if (!/^\/v1\...\//.test(url)) return response.writeHead(403).end('Forbidden');
      return !url.startsWith(`/v${version}/`) && response.writeHead(400).end(JSON.stringify({ message }));
    }
    const { daemon, discovery, app } = await start([box(TV)], { lifecycle_enabled: true }, { front });
    await discovery.act('tv', 'stop');
    await vi.waitUntil(() => daemon.stream, 10_000);
    expect([app().name, daemon.posts]).toEqual(['TV', ['/containers/abc/stop']]);
  },
);

test('a socket proxy that allows only the list is enough', async () => {
  const front = ({ url }, response) => !url.startsWith('/containers/json') && response.writeHead(403).end();
  expect((await start([box(TV)], {}, { front })).app().name).toBe('TV');
});

test.each([
  [{ endpoints: [{ name: 'main', endpoint: 'tcp://nas.test' }] }, 'endpoints.0.name is taken'],
  [
    { endpoint: 'tcp://nas.test', endpoints: [{ name: 'nas', endpoint: 'tcp://nas.test' }] },
    'endpoints.0.endpoint is taken',
  ],
  [{ tls: { client_cert: '/c.pem' } }, 'client_key is needed'],
  [{ host_ip: 'nas:80' }, 'without a port'],
])('%j is refused', (docker, why) => {
  expect(() => validate(settingsSchema, { discovery: { docker } })).toThrow(why);
});
