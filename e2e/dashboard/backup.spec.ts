import { X509Certificate } from 'node:crypto';
import { once } from 'node:events';
import { rmSync, statSync } from 'node:fs';
import { connect } from 'node:tls';
import { freePort, spawnMullion } from '../support/mullion';
import { audit, button } from '../support/screen';
import { account, sessionOf, signIn, submitPassword } from '../support/sign-in';
import { expect, test } from './fixtures';

const auth = { method: 'builtin', users: [account('ada', 'admin')] };

test('a backup of a busy instance restores into an empty folder', async ({ startMullion, notes }) => {
  const port = await freePort();
  const mullion = await startMullion({
    auth,
    apps: [{ name: 'Notes', url: notes.url, proxy: true }],
    server: {
      gateway_listen: `127.0.0.1:${port}`,
      gateway_sites: [{ domain: 'notes.test', backend_url: notes.url, tls: 'internal' }],
    },
  });
  async function run(...args) {
    const command = spawnMullion({ args: [...args, '--data', mullion.dataFolder] });
    command.child.stdin.end('open sesame\n');
    return `${await command.exited} ${command.output()}`;
  }
  const file = test.info().outputPath('backup.age');
  const old = await sessionOf(mullion.origin, 'ada');
  const root = (await mullion.api('GET', '/api/certificates/root', undefined, old)).body;
  const addGroup = (name) => mullion.api('POST', '/api/groups', { name }, old);
  await addGroup('Before');

  let outcome;
  void run('backup', file, '--encrypt').then((said) => (outcome = said));
  for (let count = 0; !outcome; count++) await addGroup(`Busy ${count}`);
  expect(outcome).toMatch(/^0 Wrote/);
  expect(statSync(file).mode & 0o777).toBe(0o600);
  expect(await run('restore', file)).toMatch(/^1 .*Stop it first/);

  await mullion.stop();
  rmSync(mullion.dataFolder, { recursive: true });
  expect(await run('restore', file)).toMatch(/^0 Restored/);
  await mullion.restart();

  expect(mullion.log()).not.toContain('Applied');
  expect((await mullion.api('GET', '/api/apps', undefined, old)).status).toBe(401);
  const session = await sessionOf(mullion.origin, 'ada');
  expect((await mullion.api('GET', '/api/groups/Before', undefined, session)).status).toBe(200);
  expect((await mullion.api('GET', '/proxy/notes/', undefined, session)).body).toContain('<title>Notes');
  const socket = connect({ host: '127.0.0.1', port, servername: 'notes.test', ca: root });
  await once(socket, 'secureConnect');
  expect(socket.getPeerX509Certificate()?.issuer).toBe(new X509Certificate(root).subject);
  socket.destroy();
});

test('an admin restores another instance’s backup, then goes back by its snapshot', async ({
  page,
  startMullion,
  notes,
}) => {
  const [source, target] = await Promise.all(
    ['Old', 'New'].map((name) => startMullion({ auth, apps: notes.apps(name) })),
  );
  const appNames = async () =>
    (await (await page.request.get(`${target.origin}/api/apps`)).json()).map(({ name }) => name);
  async function openPage({ origin }) {
    await signIn(page, origin, 'ada');
    await page.goto(`${origin}/settings/backup`);
    await expect(page.getByText('Before the config file')).toBeVisible();
  }
  async function confirmAndSignIn() {
    await page.getByRole('dialog').getByRole('button', { name: 'Restore' }).click();
    await submitPassword(page, 'ada');
    await expect(page.getByRole('navigation', { name: 'Apps' })).toBeVisible();
  }

  await openPage(source);
  await audit(page, 'backup', button(page, 'Download backup'));
  await button(page, 'Download backup').click();
  for (const label of ['Passphrase', 'Once more']) await page.getByLabel(label).fill('sésame 100%');
  const [download] = await Promise.all([page.waitForEvent('download'), button(page, 'Download').click()]);

  await openPage(target);
  await page.locator('input[type=file]').setInputFiles(await download.path());
  await button(page, 'Restore').click();
  await expect(page.getByRole('dialog').getByRole('alert')).toContainText('no passphrase was given');
  await page.getByLabel('Passphrase').fill('sésame 100%');
  await confirmAndSignIn();
  expect(await appNames()).toEqual(['Old']);

  await target.restart();
  expect(await appNames()).toEqual(['Old']);
  expect(await (await page.request.get(`${target.origin}/api/audit`)).text()).toContain('backup.restored');

  await page.goto(`${target.origin}/settings/backup`);
  await page.getByRole('listitem').filter({ hasText: 'Before a restore' }).getByRole('button').click();
  await confirmAndSignIn();
  expect(await appNames()).toEqual(['New']);
});

test('an admin is told that a backup’s hook command was left out', async ({ page, startMullion }) => {
  const dns = { provider: 'hook', command: ['/theirs'] };
  const [source, target] = await Promise.all([
    startMullion({ auth, server: { tls: { dns } } }),
    startMullion({ auth }),
  ]);
  const headers = await sessionOf(source.origin, 'ada');
  const buffer = Buffer.from(
    await (await fetch(`${source.origin}/api/backup`, { method: 'POST', headers })).arrayBuffer(),
  );

  await signIn(page, target.origin, 'ada');
  await page.goto(`${target.origin}/settings/backup`);
  await expect(page.getByText('Before the config file')).toBeVisible();
  await page.locator('input[type=file]').setInputFiles({ name: 'b.tar.gz', mimeType: 'application/gzip', buffer });
  await button(page.getByRole('dialog'), 'Restore').click();
  await audit(page, 'left-out', page.getByText('DNS hook command was left out'));
  await button(page, 'Continue').click();
  await expect(page.getByLabel('Username')).toBeVisible();
  const session = await sessionOf(target.origin, 'ada');
  expect((await target.api('GET', '/api/settings', undefined, session)).body.server.tls.dns).toBeUndefined();
});
