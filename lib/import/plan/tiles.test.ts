import { expect, test } from 'vitest';
import { planImport } from '.';
import { sourceOf } from '@/test-support/importing';
import { openTestStore } from '@/test-support/store';

async function instance(config = {}) {
  const { store, apply } = await openTestStore();
  await apply(config);
  const plan = async (file) => planImport(await sourceOf(file), store.snapshot, { keepsAnAdmin: () => true });
  const write = store.checked(() => {}).applyImport;
  async function take(file) {
    const { writes, preview } = await plan(file);
    await write(writes);
    expect((await plan(file)).preview.steps).toEqual([]);
    return preview;
  }
  const edit = (key, values) => write([{ kind: 'app', action: 'change', name: key, fields: [], key, values }]);
  const apps = () => store.snapshot.apps;
  return { take, edit, apps, groups: () => store.snapshot.groups.map(({ name }) => name) };
}

const services = (fields, { name = 'Shows', group = 'Media' } = {}) => [{ [group]: [{ [name]: fields }] }];
const withWidget = (url, key?) => services({ href: url, widget: { type: 'sonarr', url, key } });

test('a namesake is added after what is stored, and each file keeps its own', async () => {
  const { take, apps, groups } = await instance();
  const first = [{ Media: [{ Plex: { href: 'nas:81' } }] }, { Servers: [{ Host: { href: 'nas:82' } }] }];
  const second = (href) => [{ Links: [{ Plex: [{ href }] }] }];
  await take(first);
  await take(second('https://a.example.com'));
  await take(second('https://b.example.com'));
  await take({ services: [{ name: 'Media', items: [{ name: 'Plex', url: 'nas:83' }] }] });
  expect((await take(first)).steps).toEqual([]);
  expect(groups()).toEqual(['Media', 'Servers', 'Links']);
  expect(apps().map(({ name, url }) => `${name} ${url}`)).toEqual([
    'Plex http://nas:81',
    'Host http://nas:82',
    'Plex 2 https://b.example.com',
    'Plex 3 http://nas:83',
  ]);
});

test('an edited file moves, regroups and renames its app', async () => {
  const { take, apps } = await instance();
  await take(services({ href: 'nas:81' }));
  await take(services({ href: 'https://example.com', description: 'New' }));
  await take(services({ href: 'https://example.com' }, { group: 'TV' }));
  await take(services({ href: 'https://example.com' }, { group: 'TV', name: 'Series' }));
  expect(apps()).toMatchObject([
    { slug: 'shows', name: 'Series', group: 'TV', url: 'https://example.com', proxy: false, description: 'New' },
  ]);
});

test('what was set by hand stays, and the rest follows the file', async () => {
  const { take, edit, apps } = await instance();
  await take(services({ href: 'nas:81', icon: 'a', description: 'Old' }));
  const byHand = { name: 'Mine', url: 'http://nas:90', group: 'Own', open_mode: 'new_tab', description: 'Mine' };
  await edit('shows', byHand);
  const { leftOut } = await take(services({ href: 'nas:81', icon: 'b', description: 'New' }));
  expect(apps()).toMatchObject([{ ...byHand, icon: { name: 'b' } }]);
  expect(leftOut.map(({ what }) => what)).toEqual(['description of app "Mine"']);
});

test('an app made by hand at the same address only gains what it lacks', async () => {
  const { take, apps } = await instance({ apps: [{ name: 'Shows', url: 'nas:81', icon: 'mine' }] });
  await take(services({ href: 'nas:81', icon: 'theirs', description: 'New' }));
  expect(apps()).toMatchObject([{ icon: { name: 'mine' }, description: 'New', proxy: false }]);
});

test('a stored key stays, and moves only with a file that knows it', async () => {
  const { take, edit, apps } = await instance();
  await take(withWidget('nas:81'));
  await edit('shows', { widget: { type: 'sonarr', interval: '5m' } });
  await take(withWidget('nas:81', 'first'));
  const stored = { url: 'http://nas:81', widget: { key: 'first', interval: '5m' } };
  for (const file of [withWidget('nas:81'), withWidget('other:81'), withWidget('other:81', 'guess')]) {
    await take(file);
    expect(apps()).toMatchObject([stored]);
  }
  await take(withWidget('other:81', 'first'));
  expect(apps()).toMatchObject([{ ...stored, url: 'http://other:81' }]);
});

test('what an app remembers of its file does not depend on its secrets', async () => {
  const marks = ['a', 'b'].map(async (key) => {
    const { take, apps } = await instance();
    await take(withWidget('nas:81', key));
    return apps()[0].imported;
  });
  expect(new Set(await Promise.all(marks)).size).toBe(1);
});

test('more folders than there can be groups still import', async () => {
  const file = Array.from({ length: 501 }, (_, n) => ({ [`G${n}`]: [{ [`A${n}`]: { href: 'nas' } }] }));
  const { store } = await openTestStore();
  const { writes } = await planImport(await sourceOf(file), store.snapshot, { keepsAnAdmin: () => true });
  expect(writes.filter(({ kind }) => kind === 'group')).toHaveLength(500);
  expect(writes.at(-1).values).not.toHaveProperty('group');
});
