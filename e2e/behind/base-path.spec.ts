import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import type { Page } from '@playwright/test';
import { FORWARD_AUTH, MEMBER } from '../access/callers';
import { CLIENT, logInAtProvider, serveProvider } from '../access/identity-provider';
import { expect, test } from '../support';
import { launchBackend, type Backend } from '../support/backend';
import { launchMullion, type Mullion } from '../support/mullion';
import { account, submitPassword } from '../support/sign-in';
import { expectChatToAnswer, launchChat } from './chat-app';

const BASE = '/home/dash';

/** Lists the page's requests that left the base path, or that found nothing. */
function watchForStrays(page: Page, home: string) {
  const strays: string[] = [];
  page.on('pageerror', (error) => strays.push(error.message));
  page.on('response', (response) => {
    const url = response.url();
    const isOutside = url.startsWith(new URL(home).origin) && !url.startsWith(home);
    if (isOutside || (response.status() >= 400 && url.includes('/_next/'))) strays.push(url);
  });
  return strays;
}

test.describe('under a base path', () => {
  let chat: Awaited<ReturnType<typeof launchChat>>;
  let provider: Backend;
  let mullion: Mullion;
  let home: string;

  test.beforeAll(async () => {
    [chat, provider] = [await launchChat(), await launchBackend()];
    const oidc = { ...CLIENT, issuer_url: provider.origin, allow_password: true };
    const auth = { method: 'oidc', oidc, users: [account('ada', 'admin')] };
    mullion = await launchMullion({ server: { base_path: `${BASE}/` }, auth, apps: [chat.app] });
    home = `http://home.test:${mullion.port}${BASE}`;
    serveProvider(provider, home, { first: { preferred_username: 'ben' } });
  });
  test.afterAll(() => Promise.all([mullion.dispose(), chat.stop(), provider.stop()]));

  test('an admin signs in by password, uses an app and saves a setting', async ({ page, context }) => {
    const strays = watchForStrays(page, home);
    await page.goto(`${home}#chat`);
    const events = page.waitForEvent('websocket', (socket) => socket.url().endsWith(`${BASE}/api/events`));
    await submitPassword(page, 'ada');
    await expectChatToAnswer(page);
    expect((await events).isClosed()).toBe(false);
    expect(Object.fromEntries((await context.cookies()).map(({ name, path }) => [name, path]))).toEqual({
      'mullion.session': `${BASE}/`,
      'mullion.device': `${BASE}/`,
      room: `${BASE}/proxy/chat`,
    });

    await page.getByRole('link', { name: 'Settings' }).click();
    await page.getByRole('link', { name: 'General' }).click();
    await expect(page).toHaveURL(`${home}/settings/general`);
    await expect(page.getByRole('link', { name: 'General' })).toHaveAttribute('aria-current', 'page');
    await page.getByLabel('Title').fill('Attic');
    await page.getByRole('button', { name: 'Save' }).click();
    await expect(page).toHaveTitle('Attic');

    await page.goto(`${home}/settings`);
    await expect(page).toHaveURL(`${home}/settings/apps`);
    const installable = await page.evaluate(async () => {
      const link = document.querySelector<HTMLLinkElement>('link[rel=manifest]');
      const { scope, icons } = await (await fetch(link?.href ?? '')).json();
      return [scope, (await fetch(icons[0].src)).headers.get('content-type')];
    });
    expect(installable).toEqual([`${BASE}/`, 'image/png']);
    expect(strays).toEqual([]);
  });

  test('single sign-on leads back to the app that was asked for, and out again', async ({ page }) => {
    const strays = watchForStrays(page, home);
    await page.goto(`${home}/#chat`);
    await page.getByRole('button', { name: 'Continue with single sign-on' }).click();
    await logInAtProvider(page, 'first');
    await expectChatToAnswer(page);

    await page.getByRole('button', { name: /ben/ }).click();
    await page.getByRole('button', { name: 'Sign out' }).click();
    await page.getByRole('button', { name: 'Log out' }).click();
    await expect(page).toHaveURL(`${home}/signin`);
    expect(strays).toEqual([]);
  });

  test('only the health probe answers outside it, and an app’s stray requests are led back', async () => {
    async function ask(path: string, headers = {}) {
      const answer = await mullion.api('GET', path, undefined, headers);
      return answer.headers.get('location') ?? answer.status;
    }
    const fromChat = { referer: `${mullion.origin}${BASE}/proxy/chat/` };
    expect([await ask('/healthz'), await ask(`${BASE}/healthz`)]).toEqual([200, 200]);
    expect([await ask('/?a'), await ask(BASE)]).toEqual([`${BASE}/?a`, `${BASE}/`]);
    for (const path of ['/signin', '/api/apps', '/proxy/chat/', `${BASE}board/`]) expect(await ask(path)).toBe(404);
    expect(await ask('/logo.png?v=1', fromChat)).toBe(`${BASE}/proxy/chat/logo.png?v=1`);
    expect(await ask(`${BASE}/proxy/chat/logo.png`, fromChat)).toBe(401);
  });
});

test('the API gives a user the address at which a served app opens', async ({ startMullion }) => {
  const apps = [
    { name: 'Wiki', url: '127.0.0.1:9', proxy: true },
    { name: 'Lights', url: '127.0.0.1:9', open_mode: 'http_action' },
  ];
  const { api } = await startMullion({ server: { base_path: BASE }, auth: FORWARD_AUTH, apps });
  const { body } = await api('GET', `${BASE}/api/apps`, undefined, MEMBER);
  expect(body.map(({ url }) => url)).toEqual([`${BASE}/proxy/wiki/`, `${BASE}/#lights`]);
});

test('the setup link has the base path, and a new path replaces the copy of the build', async ({ startMullion }) => {
  const mullion = await startMullion('server: { base_path: /one }');
  const copies = () => readdirSync(join(mullion.dataFolder, 'dashboard'));
  await expect.poll(mullion.log).toContain(`:${mullion.port}/one/setup#token=`);
  expect((await mullion.api('GET', '/one/setup')).body).toContain('"/one/_next/static/');
  const first = copies();

  await mullion.restart({ config: 'server: { base_path: /two }' });
  expect((await mullion.api('GET', '/two/setup')).body).toContain('"/two/_next/static/');
  expect(copies()).toHaveLength(1);
  expect(copies()).not.toEqual(first);
});
