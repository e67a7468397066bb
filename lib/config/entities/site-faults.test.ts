import { mkdirSync, symlinkSync } from 'node:fs';
import { expect, test } from 'vitest';
import { openTestStore, testFolder } from '@/test-support/store';

const site = (more) => ({ domain: 'a.test', ...more });
const backend_url = 'nas:1';

async function storeWithSites() {
  const opened = await openTestStore();
  const gateway_sites = [
    { domain: 'b.test', aliases: ['c.test'], backend_url },
    { domain: 'www.w.test', backend_url },
  ];
  await opened.apply({
    server: { local_paths: ['/srv/www'], tls: { domain: 'dash.test' }, gateway_listen: ':8443', gateway_sites },
  });
  return opened;
}

const faultsIn = (saving) =>
  saving.then(
    () => [],
    ({ kind, fields }) => [kind, ...Object.keys(fields)],
  );

test('a faulty site is refused by the field at fault', async () => {
  const { store } = await storeWithSites();
  const cases = [
    ['backend_url', {}],
    ['redirect', { backend_url, redirect: 'https://x.test' }],
    ['root', { backend_url, root: '/srv/www' }],
    ['paths.0.respond', { backend_url, paths: [{ path: '/a', backend_url, respond: 404 }] }],
    [
      'paths.1.path',
      {
        backend_url,
        paths: [
          { path: '/a', backend_url },
          { path: '/a/', respond: 404 },
        ],
      },
    ],
    ['redirect.to', { redirect: 'https://a.test' }],
    ['redirect.to', { redirect: 'http://a.test/new' }],
    ['redirect.to', { redirect: 'https://a.test:8443' }],
    ['redirect.to', { redirect: 'x.test', aliases: ['x.test'] }],
    ['redirect.to', { domain: '*.w.test', redirect: 'https://other.w.test' }],
    ['redirect.to', { redirect: 'javascript:alert(1)' }],
    ['redirect.status', { redirect: { to: 'x.test', status: 304 } }],
    ['paths.0.redirect.to', { backend_url, paths: [{ path: '/a', redirect: { to: '/a/b', keep_path: false } }] }],
    ['paths.0.redirect.to', { backend_url, paths: [{ path: '/a', redirect: 'https://a.test' }] }],
    ['aliases.0', { backend_url, aliases: ['b.test'] }],
    ['aliases.1', { backend_url, aliases: ['x.test', 'C.test'] }],
    ['aliases.0', { backend_url, aliases: ['dash.test'] }],
    ['aliases.0', { backend_url, aliases: ['a.test'] }],
    ['domain', { backend_url, domain: 'c.test' }],
    ['root', { root: '/srv/www2' }],
    ['root', { root: '/srv/www/../../etc' }],
    ['root', { root: 'www' }],
    ['root', { backend_url: 'fastcgi://php' }],
    ['backend_url', { backend_url: 'unix:/var/run/docker.sock' }],
    ['backend_url.0', { backend_url: `unix:/srv/www/${'x'.repeat(100)}` }],
    ['paths.0.root', { backend_url, paths: [{ path: '/a', root: '/etc' }] }],
    [
      'fastcgi.params',
      { backend_url: 'fastcgi://php', root: '/srv/www', fastcgi: { params: { SCRIPT_FILENAME: '/a' } } },
    ],
    ['fastcgi.params', { backend_url: 'fastcgi://php', root: '/srv/www', fastcgi: { params: { PHP_VALUE: 'a=b' } } }],
    ['fastcgi.root', { backend_url: 'fastcgi://php', root: '/srv/www', fastcgi: { root: '/tmp' } }],
    ['max_body', { backend_url, max_body: 'lots' }],
    ['backend_key', { backend_url, backend_cert: '/a.pem' }],
    ['client_name_header', { backend_url, client_name_header: 'X-Name' }],
  ];
  for (const [field, fields] of cases)
    expect(await faultsIn(store.createSite(site(fields))), JSON.stringify(fields)).toEqual(['invalid', field]);
});

test('a redirect may lead to its own site, where something else answers', async () => {
  const { store } = await storeWithSites();
  for (const fields of [
    { domain: '*.w.test', redirect: 'https://www.w.test' },
    { domain: 'd.test', redirect: 'https://d.test:32400' },
    { domain: 'e.test', redirect: '/app', paths: [{ path: '/app', backend_url }] },
    { domain: 'f.test', backend_url, paths: [{ path: '/', exact: true, redirect: '/admin/' }] },
  ])
    expect(await faultsIn(store.createSite(fields))).toEqual([]);
});

test('only the config file says where a folder may be, and a link does not lead out', async () => {
  const { store, apply } = await openTestStore();
  const folder = testFolder();
  mkdirSync(`${folder}/www`);
  symlinkSync('/etc', `${folder}/www/out`);
  await apply({ server: { local_paths: [`${folder}/www`] } });
  expect(await faultsIn(store.createSite(site({ root: `${folder}/www/out/ssl` })))).toEqual(['invalid', 'root']);
  expect(await faultsIn(store.updateSettings({ server: { local_paths: ['/'] } }))).toEqual([
    'invalid',
    'server.local_paths',
  ]);

  await store.createSite(site({ root: `${folder}/www` }));
  await apply({ server: { title: 'With no folders' } });
  expect(store.snapshot.settings.server.local_paths).toEqual([]);
  expect(await faultsIn(store.updateSite('a.test', { enabled: false }))).toEqual([]);
});

test('a stream’s port must be its own', async () => {
  const { store } = await storeWithSites();
  const streamsOn = (...ports) => ({ server: { streams: ports.map((listen) => ({ listen, backend: 'nas:22' })) } });
  expect(await faultsIn(store.updateSettings(streamsOn('10.0.0.1:22', '10.0.0.2:22', 2222)))).toEqual([]);
  expect(await faultsIn(store.updateSettings(streamsOn(':22', '10.0.0.1:22', 8443)))).toEqual([
    'invalid',
    'server.streams.1.listen',
    'server.streams.2.listen',
  ]);
});
