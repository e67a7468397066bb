import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { parseConfigFile } from '../../config/file/read';
import { toYaml } from '../../config/file/write';
import { publicSite } from '../../config/secrets/site';
import { openTestStore } from '@/test-support/store';

const site = (domain, more = {}) => ({ domain, backend_url: 'nas:1', ...more });
const file = (...gateway_sites) => ({ server: { gateway_sites } });
const read = (config) => parseConfigFile(Buffer.from(JSON.stringify(config, null, 1)), 'f');

const SECRETIVE = site('a.test', {
  backend_url: ['http://u:hunter1@one', 'http://u:hunter2@two'],
  paths: [{ path: '/api', backend_url: 'http://three/?token=hunter3' }],
  proxy_headers: { 'X-Key': 'hunter4' },
});

test('secrets are sealed and masked, and a mask stays with its own backend', async () => {
  const { store, folder } = await openTestStore();
  const stored = await store.createSite(SECRETIVE);
  const shown = publicSite(stored);
  expect(JSON.stringify(shown)).not.toContain('hunter');
  for (const name of ['mullion.db', 'mullion.db-wal'])
    expect(readFileSync(join(folder, name), 'latin1')).not.toContain('hunter');

  const reordered = await store.updateSite('a.test', { ...shown, backend_url: shown.backend_url.toReversed() });
  expect(reordered).toEqual({ ...stored, backend_url: stored.backend_url.toReversed() });
  await expect(store.updateSite('a.test', { backend_url: 'http://********@other' })).rejects.toThrow(
    'backend_url hides a secret',
  );
});

test('a name belongs to one site, or to the dashboard', async () => {
  const { store } = await openTestStore();
  await store.createSite(site('a.test'));
  await store.updateSettings({ server: { tls: { domain: 'home.test' } } });
  await expect(store.createSite(site('HTTPS://A.test/'))).rejects.toThrow('domain is taken by another site');
  await expect(store.updateSite('a.test', { domain: 'home.test' })).rejects.toThrow("the dashboard's own name");
  await expect(store.updateSettings({ server: { tls: { domain: 'a.test' } } })).rejects.toThrow(
    'server.tls.domain is taken',
  );
  expect(store.snapshot.sites.map(({ domain }) => domain)).toEqual(['a.test']);
  expect(() => read(file(site('a.test'), site('A.test')))).toThrow(/f:\d+: server.gateway_sites\[1\].domain clashes/);
});

test('a config file sets what it names, and removes only what it added', async () => {
  const { store, apply } = await openTestStore();
  await store.createSite(site('hand.test'));
  await apply(file(site('a.test', { streaming: true }), site('b.test')));
  await store.updateSite('a.test', { domain: 'renamed.test', require_auth: true });
  const { notes } = await apply(file(site('a.test')));
  expect(notes).toEqual(['removed the site b.test', 'changed domain, streaming of the site a.test']);
  expect(store.snapshot.sites).toMatchObject([
    { domain: 'a.test', streaming: false, require_auth: true },
    { domain: 'hand.test' },
  ]);
});

test('an export has plain lone backends and no secrets, and reads back', () => {
  const yaml = toYaml(read(file(SECRETIVE, site('b.test'))).config);
  expect(yaml).not.toContain('hunter');
  expect(yaml).toContain('a.test: proxy_headers.X-Key');
  expect(yaml).toContain('backend_url: http://nas:1\n');
  const { config, warnings } = parseConfigFile(Buffer.from(yaml), 'f');
  expect([config.server.gateway_sites[0].backend_url, warnings]).toEqual([['http://one', 'http://two'], []]);
});

test('a shared cookie domain is reported as not needed', () => {
  expect(read({ server: { session_cookie_domain: '.home.test' } }).warnings).toEqual([
    expect.stringContaining('f:3: server.session_cookie_domain is not needed'),
  ]);
});
