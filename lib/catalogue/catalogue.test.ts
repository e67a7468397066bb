import { existsSync } from 'node:fs';
import { expect, test } from 'vitest';
import { appSchema } from '../config';
import { CATALOGUE, findInCatalogue, presetOf, searchCatalogue } from '.';

const ICON_FOLDERS = { simple: 'simple-icons', lucide: 'lucide-static' };

test.each(CATALOGUE)('$name makes a valid app, with an icon that needs no network', (entry) => {
  const url = `${entry.scheme}://nas:${entry.port}${entry.path}`;
  expect(appSchema.safeParse({ ...presetOf(entry), url }).error).toBeUndefined();
  expect(existsSync(`node_modules/${ICON_FOLDERS[entry.icon.type]}/icons/${entry.icon.name}.svg`)).toBe(true);
  if (Object.keys(entry.settings).length > 0) expect(entry.note).toBeDefined();
});

test('no two entries share a name, an alias or an image', () => {
  for (const entry of CATALOGUE) {
    for (const name of [entry.name, ...entry.aliases]) expect(findInCatalogue({ name })).toBe(entry);
    for (const image of entry.images) expect(findInCatalogue({ image })).toBe(entry);
  }
});

test.each([
  [{ name: ' PI HOLE ' }, 'Pi-hole'],
  [{ title: 'Login - Sonarr' }, 'Sonarr'],
  [{ title: '(3) Sonarr' }, 'Sonarr'],
  [{ title: 'Queue - Sonarr [12]' }, 'Sonarr'],
  [{ title: 'Deluge WebUI 2.1.1' }, 'Deluge'],
  [{ title: 'node1 - Proxmox Virtual Environment' }, 'Proxmox VE'],
  [{ title: 'Gitea: Git with a cup of tea' }, 'Gitea'],
  [{ image: 'registry.example:5000/linuxserver/radarr:5.2@sha256:abc' }, 'Radarr'],
  [{ image: 'vaultwarden/server', name: 'Plex' }, 'Vaultwarden'],
  [{ image: 'someone/server' }, undefined],
  [{ image: 'someone/notsonarr' }, undefined],
  [{ title: 'A complex page about Plex' }, undefined],
  [{}, undefined],
])('%j is %s', (clues, name) => {
  expect(findInCatalogue(clues)?.name).toBe(name);
});

test('a search looks at names, aliases and groups', () => {
  const found = (typed) => searchCatalogue(typed).map(({ name }) => name);
  expect(found('HASS')).toEqual(['Home Assistant']);
  expect(found('monitor')).toContain('Grafana');
  expect(found(' ')).toHaveLength(CATALOGUE.length);
});
