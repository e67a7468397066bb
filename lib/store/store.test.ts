import { describe, expect, test } from 'vitest';
import { connect } from './database/connection';
import { openTestStore } from '@/test-support/store';

const app = (name, fields = {}) => ({ name, url: 'nas', ...fields });
const names = (entries) => entries.map(({ name }) => name);

test('each save publishes a frozen snapshot, in order, whatever other saves and listeners do', async () => {
  const { store } = await openTestStore();
  const before = store.snapshot;
  const seen = [];
  store.subscribe(() => JSON.parse('{'));
  store.subscribe(({ apps }) => seen.push(names(apps)));
  await Promise.allSettled([app('A'), app('a'), app('B')].map((entry) => store.createApp(entry)));
  expect(seen).toEqual([['A'], ['A', 'B']]);
  expect(before.apps).toEqual([]);
  expect(() => store.snapshot.apps[0].permissions.push('camera')).toThrow(TypeError);
});

test('a save parses only the apps that it changed, also through their group', async () => {
  const { store, apply } = await openTestStore();
  await apply({ apps: [app('A'), app('B', { group: 'Old' }), app('C'), app('D')] });
  const [untouched] = store.snapshot.apps;
  await store.updateGroup('Old', { name: 'New' });
  await store.updateApp('c', { name: 'Renamed' });
  await store.updateApp('d', { order: 9 });
  expect(store.snapshot.apps[0]).toBe(untouched);
  expect(store.snapshot.apps.slice(1)).toMatchObject([{ group: 'New' }, { name: 'Renamed' }, { order: 9 }]);
});

test('other work runs in the middle of a save, and sees the snapshot from before it', async () => {
  const { store } = await openTestStore();
  await store.createApp(app('A'));
  const saving = store.createApp(app('B'));
  await new Promise((resolve) => setImmediate(resolve));
  expect(names(store.snapshot.apps)).toEqual(['A']);
  await saving;
});

describe('a config file', () => {
  test('is not applied again until it changes', async () => {
    const { store, apply } = await openTestStore();
    await apply({ apps: [app('A'), app('B')] });
    await store.deleteApp('a');
    expect(await apply({ apps: [app('A'), app('B')] })).toBeUndefined();
    expect(names(store.snapshot.apps)).toEqual(['B']);
  });

  test('removes only what it added, after a backup, and says so', async () => {
    const { store, apply } = await openTestStore();
    await store.createApp(app('Mine'));
    await apply({ groups: [{ name: 'Shared' }], apps: [app('Mine'), app('Theirs', { group: 'Emptied' })] });
    await store.createApp(app('Later', { group: 'shared' }));
    const { notes, backup } = await apply({ apps: [] });

    expect(names(store.snapshot.apps)).toEqual(['Mine', 'Later']);
    expect(names(store.snapshot.groups)).toEqual(['Shared']);
    expect(notes).toEqual(['removed the app "Theirs"', 'removed the group "Emptied"']);
    const copy = await connect(backup);
    expect((await copy.execute('SELECT slug FROM App')).rows).toHaveLength(3);
    copy.close();
  });

  test('sets the keys it names, resets those it dropped, and leaves the rest', async () => {
    const { store, apply } = await openTestStore();
    await apply({ server: { title: 'Old' }, apps: [app('A', { proxy: true })] });
    await store.updateApp('a', { color: 'red', url: 'mine' });
    await store.updateSettings({ server: { log_level: 'debug' } });
    const { notes } = await apply({ apps: [app('A')] });

    expect(store.snapshot.apps).toMatchObject([{ color: 'red', url: 'http://nas', proxy: false }]);
    expect(store.snapshot.settings.server).toMatchObject({ title: 'Mullion', log_level: 'debug' });
    expect(notes).toEqual(['changed title of the server settings', 'changed url, proxy of the app "A"']);
  });

  test('still knows its entries after their slug or name was edited, and gives them its order', async () => {
    const { store, apply } = await openTestStore();
    await apply({ apps: [app('A', { group: 'G' }), app('B')] });
    await store.updateApp('a', { slug: 'moved' });
    await store.updateGroup('G', { name: 'H', color: 'red' });
    await apply({ apps: [app('B'), app('A', { group: 'G' })] });
    expect(store.snapshot.apps.map(({ slug }) => slug)).toEqual(['b', 'moved']);
    expect(store.snapshot.groups).toMatchObject([{ name: 'G', color: 'red' }]);
  });

  test('changes nothing when part of it cannot be applied', async () => {
    const { store, apply } = await openTestStore();
    const masked = app('B', { proxy_headers: { A: '********' } });
    await expect(apply({ server: { title: 'New' }, apps: [app('A'), masked] })).rejects.toThrow(/enter it again/);
    await store.createGroup({ name: 'G' });
    expect(store.snapshot).toMatchObject({ apps: [], settings: { server: { title: 'Mullion' } } });
  });
});

test('a save that its check refuses is undone', async () => {
  const { store } = await openTestStore();
  const { id } = await store.createUser({ username: 'ada' });
  const refusing = store.checked((next) => expect(next.users.size).toBe(1));
  await expect(refusing.deleteUser(id)).rejects.toThrow();
  expect(await store.updateUser(id, { role: 'admin' })).toMatchObject({ username: 'ada' });
});
