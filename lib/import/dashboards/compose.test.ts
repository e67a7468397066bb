import { expect, test } from 'vitest';
import { planInto, sourceOf } from '@/test-support/importing';

const read = (services, more) => sourceOf({ services }, more);
const SONARR = { image: 'lscr.io/linuxserver/sonarr:${TAG}' };

test('a Compose file is known as one, whatever other keys it has', async () => {
  const text = `auth: x
services:
  sonarr:
    image: lscr.io/linuxserver/sonarr
    ports: ["8989:8989"]
    labels:
      - homepage.group=Shows
      - homepage.href=http://nas.lan:8989
  web: { image: fireflyiii/core, ports: ["81:8080"], environment: { KEY: "\${HUSH}" } }
  items: { image: "postgres:17", ports: ["5432:5432"] }
`;
  const { formats, apps, leftOut, placeholders } = await sourceOf(text);
  expect(formats).toEqual(['Compose']);
  expect(apps).toMatchObject([
    { name: 'Sonarr', group: 'Shows', url: 'http://nas.lan:8989/' },
    { name: 'Firefly III', group: 'Tools', url: 'http://nas.lan:81/', icon: { name: 'fireflyiii' } },
  ]);
  expect(leftOut).toMatchObject([{ what: 'service "items"', why: 'it is a database', line: 10 }]);
  expect(placeholders).toMatchObject([{ name: 'DOCKER_HOST_NAME', default: 'nas.lan' }]);
  expect((await planInto({}, text)).writes.filter(({ kind }) => kind === 'app')).toHaveLength(2);
});

test.each([
  [{ ports: ['53:53/udp', '22:22', '81:4000/tcp'] }, 'http://localhost:81/'],
  [{ ports: [{ target: 80, published: '81', host_ip: '10.0.0.2' }] }, 'http://10.0.0.2:81/'],
  [{ ports: ['[fd00::2]:81:80'] }, 'http://[fd00::2]:81/'],
  [{ ports: ['0.0.0.0:81-89:80'] }, 'http://localhost:81/'],
  [{ ...SONARR, ports: ['9988-9990:8988-8990'] }, 'http://localhost:9989/'],
  [{ ports: ['${A:-${B:-81}}:80'] }, 'http://localhost:81/'],
  [{ ports: ['$GIVEN:80'] }, 'http://localhost:82/'],
  [{ image: 'plexinc/pms-docker', network_mode: 'host' }, 'http://localhost:32400/web'],
  [{ image: 'portainer/portainer-ce', ports: ['8000:8000', '9443:9443'] }, 'https://localhost:9443/'],
  [{ ...SONARR, network_mode: 'service:vpn' }, 'http://localhost:7000/'],
  [{ image: 'radarr', network_mode: 'service:vpn' }, 'https://films.test/'],
  [{ extends: 'vpn', image: 'sonarr', labels: { 'traefik.enable': 'false' } }, 'http://localhost:7000/'],
  [{ deploy: { labels: { caddy: 'a.test', 'caddy.reverse_proxy': '{{upstreams}}' } } }, 'https://a.test/'],
  [{ environment: ['VIRTUAL_HOST=a.${DOMAIN:-test}'] }, 'http://a.test/'],
  [{ ports: ['80'] }, /not fixed/],
  [{ ports: ['${PORT}:80'] }, /placeholder/],
  [{ ports: ['2222:22'] }, /serves pages/],
  [{ image: 'traefik', ports: ['80:80', '443:443'] }, /serves pages/],
  [{ network_mode: 'service:vpn' }, /mullion.app.port/],
  [{}, /publishes no port/],
])('%j gives %s', async (service, expected) => {
  const labels = [
    'traefik.http.routers.a.rule=Host(`films.test`)',
    'traefik.http.routers.a.tls=true',
    'traefik.http.services.a.loadbalancer.server.port=7878',
  ];
  const vpn = { image: 'qmcgaw/gluetun', ports: ['8888:8888', '7000:8989'], ...(!service.extends && { labels }) };
  const { apps, leftOut } = await read({ one: { image: 'other', ...service }, vpn }, { values: { GIVEN: '82' } });
  if (typeof expected === 'string') expect(apps.map(({ url }) => url)).toEqual([expected]);
  else expect([apps, leftOut[0].why]).toEqual([[], expect.stringMatching(expected)]);
});

test('an override file adds to its file', async () => {
  const files = {
    'compose.yaml': { services: { tv: SONARR } },
    'compose.override.yaml': { services: { tv: { ports: ['1:8989'] } } },
  };
  const { apps, placeholders } = await sourceOf(undefined, { files, values: { DOCKER_HOST_NAME: 'nas' } });
  expect([apps, placeholders]).toMatchObject([[{ url: 'http://nas:1/' }], [{ name: 'DOCKER_HOST_NAME' }]]);
});

test.each([
  [{ labels: ['traefik.http.routers.a.middlewares=auth', 'mullion.app.proxy=true'] }, { proxy: false }],
  [{ labels: { 'caddy.basic_auth.me': '$2a$hush' } }, { proxy: false }],
  [{ label_file: 'labels' }, { proxy: false }],
  [{ labels: ['mullion.app.allowed_groups=${GROUPS}'] }, { enabled: false }],
  [{ ports: ['127.0.0.1:81:80'] }, { min_role: 'admin' }],
])('%j opens nothing', async (service, expected) => {
  const source = await read({ one: { image: 'other', ports: ['81:80'], ...service } });
  expect(source.apps).toMatchObject([expected]);
  expect(JSON.stringify(source)).not.toContain('hush');
});

test.each(['${HOME}', '$${HOME}', '$$\t{HOME}'])('%j is never stored', async (value) => {
  const keys = ['mullion.app.url', 'mullion.app.health', 'mullion.app.icon', 'homepage.href', 'homepage.widget.key'];
  const labels = {
    ...Object.fromEntries(keys.map((key) => [key, `http://a.test/?${value}`])),
    'homepage.widget.type': 'sonarr',
  };
  const { apps } = await read({ tv: { ...SONARR, ports: ['1:8989'], labels } });
  expect(apps).toHaveLength(1);
  expect(JSON.stringify(apps)).not.toContain('HOME');
});

test('a widget gets the key that is given for its placeholder', async () => {
  const labels = ['homepage.widget.type=sonarr', 'homepage.widget.url=http://tv:8989', 'homepage.widget.key=${KEY}'];
  const { apps } = await read({ tv: { ...SONARR, ports: ['1:8989'], labels } }, { values: { KEY: 'given' } });
  expect(apps).toMatchObject([{ widget: { type: 'sonarr', key: 'given' } }]);
});
