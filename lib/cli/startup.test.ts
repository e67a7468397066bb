import { mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test, vi } from 'vitest';
import { openTestStore, testFolder } from '@/test-support/store';
import { loadConfigFile } from './startup';

const block = (name, more = '') => `${name} {\n${more}\nreverse_proxy nas:1\n}\n`;

async function withCaddyfile() {
  const { store } = await openTestStore();
  const folder = testFolder();
  mkdirSync(join(folder, 'caddy'));
  const logged = [];
  const log = { warn: (line) => logged.push(line), info: (line) => logged.push(line) };

  /** Writes the files, starts, and gives the sites by domain. */
  async function start(caddyfile, server = {}) {
    if (caddyfile === undefined) rmSync(join(folder, 'caddy/Caddyfile'));
    else writeFileSync(join(folder, 'caddy/Caddyfile'), caddyfile);
    writeFileSync(join(folder, 'config.yaml'), JSON.stringify({ server: { gateway: 'caddy/Caddyfile', ...server } }));
    logged.length = 0;
    await loadConfigFile(join(folder, 'config.yaml'), store, log);
    return Object.fromEntries(store.snapshot.sites.map((site) => [site.domain, site]));
  }
  return { store, folder, logged, start };
}

test('server.gateway adds, changes and removes its sites, with includes and the environment', async () => {
  const { folder, logged, start } = await withCaddyfile();
  vi.stubEnv('CADDY_ZONE', 'lab');
  onTestFinished(() => void vi.unstubAllEnvs());
  writeFileSync(join(folder, 'more'), block('b.{$CADDY_ZONE}', 'push\n{$CADDY_UNSET}'));
  const first = `${block('a.lab', 'tls internal\nrespond /a/* 403')}import ../more`;
  expect(await start(first)).toMatchObject({ 'a.lab': { tls: 'internal' }, 'b.lab': { enabled: true } });
  expect(logged.join('\n')).toMatch(/CADDY_UNSET is not set[^]*more:2: left out push/);
  await start(first);
  expect(logged.join()).not.toContain('Applied');

  expect(await start(block('a.lab'))).toEqual({ 'a.lab': expect.objectContaining({ tls: 'auto', paths: [] }) });
  expect(await start(block('a.lab'), { gateway: '' })).toEqual({});
});

test('the config file’s own sites win, and give way again', async () => {
  const { start } = await withCaddyfile();
  const gateway_sites = [{ domain: 'a.lab', redirect: 'b.lab' }];
  await start(block('a.lab'));
  expect((await start(block('a.lab'), { gateway_sites }))['a.lab']).toMatchObject({ backend_url: [] });
  expect((await start(block('a.lab')))['a.lab']).toMatchObject({ backend_url: ['http://nas:1'] });
});

test('a missing or faulty Caddyfile stops nothing, and removes no site', async () => {
  const { store, logged, start } = await withCaddyfile();
  await start(block('a.lab'));
  for (const [index, faulty] of [
    undefined,
    '',
    'b.lab {',
    'no such thing',
    `import gone\n${block('b.lab')}`,
  ].entries()) {
    expect(Object.keys(await start(faulty, { title: `T${index}` }))).toEqual(['a.lab']);
    expect([store.snapshot.settings.server.title, logged.at(-1)]).toEqual([
      `T${index}`,
      expect.stringContaining('is not applied'),
    ]);
  }
  expect(Object.keys(await start(block('b.lab')))).toEqual(['b.lab']);
  expect(await start(block('b.lab'), { gateway: ['a list'] })).toEqual({});
});

test('a site that was made or enabled by hand keeps that', async () => {
  const { store, start } = await withCaddyfile();
  await store.createSite({ domain: 'own.lab', backend_url: 'nas:1', allowed_ips: ['10.0.0.1'] });
  const file = block('a.lab, own.lab', 'geoblock');
  expect(await start(file)).toMatchObject({ 'a.lab': { enabled: false }, 'own.lab': { enabled: true } });
  await store.updateSite('a.lab', { enabled: true });
  expect((await start(file + block('b.lab')))['a.lab'].enabled).toBe(true);
  expect((await start(block('b.lab')))['own.lab'].allowed_ips).toEqual(['10.0.0.1']);
});
