import { readdirSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { SECRET_MASK } from '../../config';
import { openDatabase } from '../database/open';
import { forgetSecrets } from '../offline/recovery';
import { openTestStore, testFolder } from '@/test-support/store';

const APP = {
  name: 'A',
  url: 'http://ada:hush-1@nas/?token=hush-2',
  proxy_headers: { Key: 'hush-3', sealed: '${KEY}' },
};
const OIDC = { client_id: 'mullion', client_secret: 'hush-4' };

async function folderWithSecrets() {
  const { store, folder, apply } = await openTestStore();
  await store.createApp(APP);
  await store.updateApp('a', { http_action_headers: { Key: 'hush-5' } });
  await store.updateSettings({ auth: { oidc: OIDC } });
  await store.updateSettings({ auth: { oidc: { ...OIDC, client_secret: SECRET_MASK } } });
  await store.createUser({ username: 'ada', totp_secret: 'hush-6' });
  await apply({ apps: [] });
  await store.close();
  return { folder, keyFile: join(folder, 'secret.key'), saved: store.snapshot };
}

const filesWithSecrets = (folder) =>
  readdirSync(folder, { recursive: true, encoding: 'utf8' })
    .map((name) => join(folder, name))
    .filter((file) => statSync(file).isFile() && readFileSync(file).includes('hush'));

test('no file or backup holds a secret in the clear, and a restart reads them all', async () => {
  const { folder, keyFile, saved } = await folderWithSecrets();
  expect(filesWithSecrets(folder)).toEqual([]);
  expect(statSync(keyFile).mode & 0o777).toBe(0o600);
  const { snapshot } = (await openTestStore(folder)).store;
  expect(snapshot).toEqual(saved);
  expect(snapshot).toMatchObject({ apps: [APP], settings: { auth: { oidc: OIDC } } });
  expect(snapshot.users.get(1)?.totp_secret).toBe('hush-6');
});

test('secrets that were stored in the clear are sealed at the next start', async () => {
  const folder = testFolder();
  const connection = await openDatabase(folder);
  await connection.execute(`INSERT INTO App (slug, "order", fields) VALUES ('a', 0, ?)`, [JSON.stringify(APP)]);
  connection.close();
  expect((await openTestStore(folder)).store.snapshot.apps).toMatchObject([APP]);
  expect(filesWithSecrets(folder)).toEqual([]);
});

test('a missing, damaged or foreign key file stops the start and loses nothing', async () => {
  const { folder, keyFile, saved } = await folderWithSecrets();
  const key = readFileSync(keyFile);
  rmSync(keyFile);
  await expect(openTestStore(folder)).rejects.toThrow(/secret.key is missing/);
  writeFileSync(keyFile, 'short');
  await expect(openTestStore(folder)).rejects.toThrow(/is damaged/);
  writeFileSync(keyFile, 'ab'.repeat(32));
  await expect(openTestStore(folder)).rejects.toThrow(/belongs to another database/);
  writeFileSync(keyFile, key);
  expect((await openTestStore(folder)).store.snapshot).toEqual(saved);
});

test('forgetting the secrets keeps all else, and is refused while the key fits', async () => {
  const { folder, keyFile } = await folderWithSecrets();
  await expect(forgetSecrets(folder)).rejects.toThrow(/nothing was changed/);
  rmSync(keyFile);
  expect(await forgetSecrets(folder)).toMatchObject({ rows: 3 });
  const { apps, settings, users } = (await openTestStore(folder)).store.snapshot;
  expect([apps[0].url, apps[0].proxy_headers]).toEqual(['http://nas/?token=', { sealed: '${KEY}' }]);
  expect([settings.auth.oidc.client_id, settings.auth.oidc.client_secret]).toEqual(['mullion', undefined]);
  expect([...users.values()]).toMatchObject([{ username: 'ada' }]);
});
