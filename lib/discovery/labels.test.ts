import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { box, startDiscovery as start } from '@/test-support/docker';

const prefixed = (prefix, labels) =>
  Object.fromEntries(Object.entries(labels).map(([key, value]) => [prefix + key, value]));
const OPEN = { 'mullion.enabled': 'true', 'mullion.gateway.require_auth': 'false' };
const CADDY = {
  caddy_1: 'tv.test, www.tv.test',
  'caddy_1.reverse_proxy': '{{upstreams 81}}',
  'caddy_1.tls': 'internal',
};
const TRAEFIK = { 'traefik.http.routers.tv.rule': 'Host(`tv.test`)' };

test('Muximux’s labels set the app, its site and its group', async () => {
  const { store, app, status } = await start([
    box(
      prefixed('muximux.', {
        'app.group': 'Shows',
        'app.health': '/up',
        'app.shortcut': '3',
        'app.permissions': 'camera, midi',
        'app.http_action_headers': 'A=b=c, D=e',
        'app.gateway.domain': 'tv.test',
        'gateway.tls': 'none',
        'gateway.skip_tls_verify': 'true',
        'group.color': '#123456',
        'group.order': '7',
        'app.tokn': 'hush',
      }),
    ),
  ]);
  expect(app()).toMatchObject({
    health_url: '/up',
    shortcut: 3,
    permissions: ['camera', 'midi'],
    http_action_headers: { A: 'b=c', D: 'e' },
  });
  expect(store.snapshot.sites[0]).toMatchObject({ tls: 'none', backend_skip_tls_verify: true, require_auth: true });
  expect(store.snapshot.groups[0]).toMatchObject({ name: 'Shows', color: '#123456', order: 7 });
  expect(status.containers[0].unread_labels).toEqual(['muximux.app.tokn']);
  expect(JSON.stringify(status)).not.toContain('hush');
});

test.each([
  ['sh-plex', { type: 'dashboard', name: 'plex' }],
  ['mdi-nas', { type: 'material', name: 'nas' }],
  ['/icons/logo.png', { type: 'simple', name: 'sonarr' }],
])('homepage.icon=%s', async (icon, expected) => {
  expect((await start([box({ 'homepage.name': 'TV', 'homepage.icon': icon })])).app().icon).toEqual(expected);
});

test('Homepage’s widget comes with its key, which is listed and noted nowhere', async () => {
  const labels = {
    name: 'TV',
    description: 'Shows',
    'widget.type': 'sonarr',
    'widget.url': 'http://tv:8989/tv',
    'widget.key': 'hush',
  };
  const { app, status, folder } = await start([box(prefixed('homepage.', labels))]);
  expect(app()).toMatchObject({
    description: 'Shows',
    url: 'http://172.18.0.2:8989/tv',
    widget: { type: 'sonarr', key: 'hush' },
  });
  expect(JSON.stringify(status) + readFileSync(join(folder, 'discovery.json'))).not.toContain('hush');
});

test('a custom widget’s mappings are read', async () => {
  const labels = {
    type: 'customapi',
    url: 'http://tv:8989/state',
    'mappings[0].label': 'Up',
    'mappings[0].field': 'up',
  };
  const { app } = await start([box({ 'homepage.name': 'TV', ...prefixed('homepage.widgets[0].', labels) })]);
  expect(app().widget).toMatchObject({ type: 'json', path: '/state', fields: [{ label: 'Up' }] });
});

test.each([
  [{ url: 'http://other.test:7000', key: 'hush' }, 'url'],
  [{ key: '${HOME}' }, 'key'],
  [{ key: '{{HOMEPAGE_VAR_KEY}}' }, 'key'],
])('a widget gets no key from %j', async (labels, reported) => {
  const { app, status } = await start([
    box({ 'homepage.name': 'TV', ...prefixed('homepage.widget.', { type: 'sonarr', ...labels }) }),
  ]);
  expect([app().widget?.key, status.containers[0].unread_labels]).toEqual([undefined, [`homepage.widget.${reported}`]]);
});

test('a header cannot read the environment', async () => {
  const { app, status } = await start([box({ 'mullion.app.http_action_headers': 'A=${HOME}' })]);
  expect([app(), status.containers[0].problem]).toEqual([undefined, expect.stringContaining('${HOME}')]);
});

test('caddy labels make a site', async () => {
  const { store } = await start([box({ ...OPEN, ...CADDY })]);
  expect(store.snapshot.sites).toMatchObject([
    { domain: 'tv.test', aliases: ['www.tv.test'], backend_url: ['http://172.18.0.2:81'], require_auth: false },
  ]);
});

const GUARDS = [
  [{ ...TRAEFIK, 'traefik.http.routers.tv.Middlewares': 'auth' }],
  [{ ...TRAEFIK, 'traefik.http.routers.tv.tls.options': 'clients' }],
  [{ 'traefik.http.routers.tv.rule': 'Host(`tv.test`) && ClientIP(`10.0.0.0/8`)' }],
  [{ ...CADDY, 'caddy_1.basic_auth.me': 'hush' }],
  [{ ...CADDY, 'caddy_1.import': 'auth' }],
  [{ ...CADDY, 'caddy_1.tls.client_auth.mode': 'require' }],
  [{}, { Env: ['VIRTUAL_HOST=tv.test', 'VIRTUAL_PORT=81', 'KEY=hush'] }],
];

test.each(GUARDS)('what %j guards needs a sign-in', async (labels, more = {}) => {
  const { store, status } = await start([box({ ...OPEN, ...labels }, undefined, more)]);
  expect(store.snapshot.sites).toMatchObject([{ domain: 'tv.test', require_auth: true, enabled: true }]);
  expect(JSON.stringify([status, store.snapshot.apps])).not.toContain('hush');
});

test.each(GUARDS)('what %j guards stays shut where there is no sign-in', async (labels, more = {}) => {
  const { store, app } = await start([box({ ...OPEN, ...labels }, undefined, more)], {}, { auth: 'none' });
  expect(store.snapshot.sites[0].enabled).toBe(false);
  expect(app()).toMatchObject({ proxy: false, external_url: expect.stringMatching(/\/\/tv\.test$/) });
  const forced = await start([box({ ...labels, 'mullion.app.proxy': 'true' }, undefined, more)], {}, { auth: 'none' });
  expect(forced.app().enabled).toBe(false);
});

test('a route for one path makes no site', async () => {
  const { store } = await start([
    box({ ...OPEN, 'traefik.http.routers.tv.rule': 'Host(`a.test`) && PathPrefix(`/tv`)' }),
  ]);
  expect([store.snapshot.apps.length, store.snapshot.sites]).toEqual([1, []]);
});
