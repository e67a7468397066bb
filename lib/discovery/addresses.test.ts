import { expect, test, vi } from 'vitest';
import { containerSchema } from './container';
import { locate } from './locate';
import { box, startDiscovery as start } from '@/test-support/docker';

vi.mock('node:os', async (original) => ({
  ...(await original()),
  networkInterfaces: () => ({ eth0: [{ address: '172.30.0.5' }] }),
}));

const ON = { 'mullion.enabled': 'true' };
const tcp = (...ports) => ports.map((PrivatePort) => ({ PrivatePort, Type: 'tcp' }));
const on = (Networks) => ({ NetworkSettings: { Networks } });
const HOST = { Ports: [], ...on({ host: {} }) };
const MULLION = box({}, '', {
  Id: 'me',
  Names: ['/dash'],
  ...on({ front: { IPAddress: '172.30.0.5', Gateway: '172.30.0.1' } }),
});
const TWO = on({ back: { IPAddress: '172.19.0.2' }, front: { IPAddress: '172.30.0.2' } });
const VPN = box({}, '172.18.0.7', { Id: 'f00', Names: ['/vpn'], Image: 'qmcgaw/gluetun' });
const BEHIND_VPN = { Ports: [], HostConfig: { NetworkMode: 'container:f00' }, ...on({}) };
const SERVICES = {
  'traefik.http.services.api.loadbalancer.server.port': '1111',
  'traefik.http.services.ui.loadbalancer.server.port': '2222',
  'traefik.http.services.ui.loadbalancer.server.scheme': 'https',
  'traefik.http.routers.tv.rule': 'Host(`tv.test`)',
  'traefik.http.routers.tv.service': 'ui@docker',
};

test.each([
  [
    'the catalogue’s scheme',
    { Image: 'portainer/portainer-ce', Ports: tcp(8000, 9000, 9443) },
    'https://172.18.0.2:9443',
  ],
  ['that scheme on its own port only', { Image: 'portainer/portainer-ce', Ports: tcp(9000) }, 'http://172.18.0.2:9000'],
  ['the catalogue’s path', { Image: 'plexinc/pms-docker', Ports: tcp(8324, 32400) }, 'http://172.18.0.2:32400/web'],
  ['a web port', { Image: 'other', Ports: tcp(22, 4000) }, 'http://172.18.0.2:4000'],
  ['the router’s own service', { Labels: { ...ON, ...SERVICES } }, 'https://172.18.0.2:2222'],
  ['IPv6', on({ six: { IPAddress: '', GlobalIPv6Address: 'fd00::2' } }), 'http://[fd00::2]:8989'],
  ['the labelled network', { ...TWO, Labels: { ...ON, 'traefik.docker.network': 'front' } }, 'http://172.30.0.2:8989'],
  ['Mullion’s network', TWO, 'http://172.30.0.2:8989', [MULLION]],
  ['the host, from a container', { ...HOST, Image: 'homeassistant' }, 'http://172.30.0.1:8123', [MULLION]],
  ['a published port, from a container', {}, 'http://172.30.0.1:9000', [MULLION], { network_strategy: 'host_port' }],
  ['host_ip', HOST, 'http://nas.test:8989', [MULLION], { host_ip: 'nas.test' }],
  ['a VPN’s address', BEHIND_VPN, 'http://172.18.0.7:8989', [VPN], { network_filter: 'web' }],
  ['a VPN’s name', BEHIND_VPN, 'http://vpn:8989', [VPN], { network_strategy: 'container_dns' }],
  ['a VPN’s published port', BEHIND_VPN, 'http://localhost:9000', [VPN], { network_strategy: 'host_port' }],
  ['Audiobookshelf’s inner port', { ...HOST, Image: 'advplyr/audiobookshelf' }, 'http://localhost'],
  ['Mealie’s inner port', { ...HOST, Image: 'mealie' }, 'http://localhost:9000'],
  ['Firefly III’s inner port', { ...HOST, Image: 'fireflyiii/core' }, 'http://localhost:8080'],
  ['Open WebUI’s inner port', { ...HOST, Image: 'open-webui' }, 'http://localhost:8080'],
])('an address uses %s', async (_, more, expected, others = [], docker = {}) => {
  expect((await start([box(ON, undefined, more), ...others], docker)).url()).toBe(expected);
});

test('an IPv6 address follows its container', async () => {
  const at = (GlobalIPv6Address) => box(ON, '', on({ six: { GlobalIPv6Address } }));
  const { scanWith, url } = await start([at('fd00::2')]);
  await scanWith(at('fd00::3'));
  expect(url()).toBe('http://[fd00::3]:8989');
});

test.each([
  [{}, {}, true],
  [{}, { network_strategy: 'host_port' }, true],
  [{}, { network_strategy: 'host_port', host_ip: 'nas.test' }, false],
  [{ 'mullion.app.proxy': 'false' }, {}, false],
  [{ 'homepage.href': 'https://tv.test' }, {}, false],
])('an app goes through the proxy if browsers cannot reach it (%j, %j)', async (labels, docker, proxy) => {
  expect((await start([box({ ...ON, ...labels })], docker)).app().proxy).toBe(proxy);
});

test('Seerr’s health does not wait for GitHub', async () => {
  expect((await start([box(ON, undefined, { Image: 'seerr' })])).app().health_url).toBe('/api/v1/settings/public');
});

test.each([
  ['tcp://socket-proxy:2375', '172.30.0.1'],
  ['tcp://nas.test:2375', 'nas.test'],
])('behind %s, the host is %s', (endpoint, host) => {
  const proxy = box({}, '172.30.0.9', { Id: 'proxy', Names: ['/socket-proxy'] });
  const containers = [box(), proxy, MULLION].map((each) => containerSchema.parse(each));
  expect(locate(containers[0], { endpoint: { endpoint }, containers }, 'host_port').host).toBe(host);
});
