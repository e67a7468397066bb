import { randomBytes } from 'node:crypto';
import { expect, test as base } from '../support';
import { account, sessionOf, signIn } from '../support/sign-in';
import { ask } from '../support/wire';
import { report, sized } from './form';
import { canMount, mountSmallDisk } from './small-disk';

const FULL = { status: 507, body: { error: expect.stringMatching(/disk .* is full/) } };

const test = base.extend({
  // eslint-disable-next-line no-empty-pattern -- Playwright reads a fixture's needs from this pattern.
  async disk({}, use, { expectedStatus }) {
    const disk = await mountSmallDisk();
    await use(disk);
    if (test.info().status !== expectedStatus)
      await test.info().attach('server log', { body: disk.log().replace(/\n+/g, '\n') });
    await disk.unmount();
  },

  /** A Mullion on that disk, with an app whose script is new each time. */
  async home({ disk, startMullion, startBackend }, use) {
    const backend = await startBackend((_, response) =>
      response
        .setHeader('content-type', 'text/javascript')
        .end(`location.hash = '${randomBytes(30_000).toString('hex')}'`),
    );
    const auth = { method: 'builtin', users: [account('ada', 'admin'), account('bob')] };
    const mullion = await startMullion(
      { auth, apps: [{ name: 'App', url: backend.origin, proxy: true }] },
      disk.options,
    );
    const ada = await sessionOf(mullion.origin, 'ada');
    await use({
      ...mullion,
      ada,
      asAda: (method, path, body) => mullion.api(method, path, body, ada),
      async isProxying(headers) {
        const { status, text } = await ask(mullion.port, '/proxy/app/app.js', { headers });
        return status === 200 && text.includes('(location)');
      },
    });
  },
});

test.slow();
test.skip(!canMount(), 'This machine allows no mount namespace.');

test('a full disk fails saves clearly, while proxying and sessions go on', async ({ disk, home, page }) => {
  const { asAda, origin } = home;
  await signIn(page, origin, 'ada');
  await page.goto(`${origin}/settings`);
  const leaving = await sessionOf(origin, 'ada');
  disk.fill();

  const icon = { name: 'dot', data: btoa('<svg xmlns="http://www.w3.org/2000/svg"/>') };
  const rounds = sized(2, 100);
  for (let round = 0; round < rounds; round++) {
    expect(await asAda('PATCH', '/api/apps/app', { name: 'Lost' })).toMatchObject(FULL);
    expect(await asAda('POST', '/api/backup', {})).toMatchObject(FULL);
    expect(await asAda('POST', '/api/icons', icon)).toMatchObject(FULL);
    expect(await home.isProxying(home.ada)).toBe(true);
  }
  expect((await asAda('GET', '/api/apps/app')).body.name).toBe('App');
  // The script cache is written after the answer has gone.
  await expect.poll(() => disk.files().filter((name) => /scratch|\.part$|\.svg$/.test(name))).toEqual([]);

  // Bob's imported hash would be upgraded now, if it could be.
  const bob = await sessionOf(origin, 'bob');
  expect(await home.isProxying(bob)).toBe(true);
  expect((await home.api('POST', '/api/auth/signout', {}, leaving)).status).toBe(200);
  expect(await home.isProxying(leaving)).toBe(false);
  expect((await asAda('GET', '/api/audit')).status).toBe(200);

  const dialog = page.getByRole('dialog');
  await page.getByRole('button', { name: 'Edit App' }).click();
  await dialog.getByLabel('Name', { exact: true }).fill('Kept');
  await dialog.locator('[type=submit]').click();
  await expect(dialog.getByRole('alert')).toContainText(/disk .* is full/);
  disk.makeRoom();
  await dialog.locator('[type=submit]').click();
  await expect(dialog).toBeHidden();

  // What had to wait in memory has been written by the time of a stop.
  await home.restart();
  expect((await asAda('GET', '/api/apps/app')).body.name).toBe('Kept');
  expect([await home.isProxying(bob), await home.isProxying(leaving)]).toEqual([true, false]);
  expect((await asAda('GET', '/api/audit?actor=bob')).body).toMatchObject([{ event: 'signin' }]);
  expect(disk.log()).toContain('Stopping on SIGTERM');
  expect(disk.log()).not.toMatch(/Uncaught|Unhandled/);
  report(`${rounds * 3} writes refused with 507, ${rounds} new scripts rewritten meanwhile`);
});

test('Mullion starts on a full disk, and saves once there is room', async ({ disk, home }) => {
  await home.stop();
  disk.fill();
  await home.restart();
  expect(await home.isProxying(home.ada)).toBe(true);
  expect(await home.asAda('PATCH', '/api/apps/app', { name: 'Lost' })).toMatchObject(FULL);
  disk.makeRoom();
  expect((await home.asAda('PATCH', '/api/apps/app', { name: 'Kept' })).status).toBe(200);
  expect((await home.asAda('POST', '/api/backup', {})).status).toBe(200);
});

test('a dashboard that found no room for its copy under a base path loads once there is some', async ({
  disk,
  startMullion,
}) => {
  const { api } = await startMullion({}, { ...disk.options, args: ['--base-path', '/home'] });
  disk.fill();
  expect((await api('GET', '/home/api/apps')).status).toBe(500);
  disk.makeRoom();
  expect((await api('GET', '/home/api/apps')).status).toBe(200);
});
