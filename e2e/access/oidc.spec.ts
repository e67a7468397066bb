import type { Page } from '@playwright/test';
import { SignJWT, UnsecuredJWT } from 'jose';
import type { Mullion } from '../support/mullion';
import { account, sessionOf } from '../support/sign-in';
import { CLIENT, logInAtProvider, serveProvider } from './identity-provider';
import { test as base, expect, expectNotesToGreet } from './proxied-app';

type House = Mullion & { home: string; issuer: string; people: Record<string, object> };

const test = base.extend<{ house: House }>({
  async house({ notes, startBackend, startMullion }, provide) {
    const backend = await startBackend();
    const groups = { admin_groups: ['admins'], power_user_groups: ['helpers'] };
    const oidc = { ...CLIENT, ...groups, issuer_url: `${backend.origin}/`, allow_password: true };
    const auth = { method: 'oidc', oidc, users: [account('admin', 'admin')] };
    const mullion = await startMullion({ auth, apps: [notes] });
    const home = `http://home.test:${mullion.port}`;
    const people = {
      first: { preferred_username: 'parent', groups: ['admins'] },
      second: { preferred_username: 'Admin', groups: [] },
    };
    serveProvider(backend, home, people);
    await provide({ ...mullion, home, issuer: backend.origin, people });
  },
});

const pressSignOn = (page: Page) => page.getByRole('button', { name: 'Continue with single sign-on' }).click();

async function signOn(page: Page, url: string, subject: string) {
  await page.goto(url);
  await pressSignOn(page);
  await logInAtProvider(page, subject);
}

/** Calls a route from the page, and follows the address that it gives. */
const follow = (page: Page, path: string, body: object) =>
  page.evaluate(
    async ({ path, body }) => {
      const response = await fetch(path, { method: 'POST', body: JSON.stringify(body) });
      location.assign((await response.json()).url);
    },
    { path, body },
  );

test('signs in to an app, proves it in the same session, takes the role from the groups each time, and signs out', async ({
  page,
  house,
}) => {
  await signOn(page, `${house.home}/#notes`, 'first');
  await expectNotesToGreet(page, 'parent (admin)');

  const sessionIds = () =>
    page.evaluate(async () => (await (await fetch('/api/sessions')).json()).map(({ id }: { id: string }) => id));
  const before = await sessionIds();
  await follow(page, '/api/auth/oidc', { fresh: true, return_to: '/#notes' });
  await logInAtProvider(page, 'first');
  await expectNotesToGreet(page, 'parent (admin)');
  expect(await sessionIds()).toEqual(before);

  await page.getByRole('button', { name: /parent/ }).click();
  await page.getByRole('button', { name: 'Sign out' }).click();
  await page.getByRole('button', { name: 'Log out' }).click();
  await expect(page).toHaveURL(`${house.home}/signin`);

  house.people.first = { preferred_username: 'renamed', groups: { helpers: { since: 1 } } };
  await page.goto('about:blank');
  await signOn(page, `${house.home}/#notes`, 'first');
  await expectNotesToGreet(page, 'parent (power-user)');
});

test('sign-in moves to the host of a redirect_url, and a name that is taken gets a suffix and none of the rights', async ({
  page,
  house,
}) => {
  const admin = await sessionOf(house.origin, 'admin');
  const { oidc } = (await house.api('GET', '/api/settings', undefined, admin)).body.auth;
  const auth = { oidc: { ...oidc, redirect_url: `${house.home}/api/auth/oidc/callback` } };
  expect((await house.api('PATCH', '/api/settings', { auth }, admin)).status).toBe(200);
  await signOn(page, `http://other.test:${house.port}/#notes`, 'second');
  await expectNotesToGreet(page, 'Admin-2 (user)');
  await expect(page).toHaveURL(`${house.home}/#notes`);
});

test('refusals and stray answers are explained in plain words', async ({ page, house }) => {
  await signOn(page, house.home, 'stranger');
  await expect(page.getByText('does not let your account in')).toBeVisible();
  await page.goto(`${house.home}/api/auth/oidc/callback?code=a&state=b&iss=${house.issuer}`);
  await expect(page.getByText('was begun in another tab')).toBeVisible();

  const admin = await sessionOf(house.origin, 'admin');
  const { oidc } = (await house.api('GET', '/api/settings', undefined, admin)).body.auth;
  await house.api('PATCH', '/api/settings', { auth: { oidc: { ...oidc, client_secret: 'wrong' } } }, admin);
  await signOn(page, house.home, 'first');
  await expect(page.getByText('check the client ID, secret and scopes')).toBeVisible();
});

test('the connection test finds a wrong secret and a wrong issuer', async ({ house }) => {
  const admin = await sessionOf(house.origin, 'admin');
  async function faults(fields: object) {
    const { body } = await house.api('POST', '/api/settings/oidc-test', fields, admin);
    return body.findings.flatMap(({ ok, text }: { ok: boolean; text: string }) => (ok ? [] : text));
  }
  expect(await faults({ client_secret: '********' })).toEqual([]);
  expect(await faults({ client_secret: 'wrong' })).toEqual([
    expect.stringMatching(/rejects the client ID or secret, or .* redirect address http:.*\/callback\.$/),
  ]);
  expect(await faults({ issuer_url: `${house.issuer}/realm` })).toEqual([expect.stringContaining('status 404')]);
});

test('a logout at the provider ends that session and its sockets, and no other', async ({ page, browser, house }) => {
  const other = await (await browser.newContext()).newPage();
  for (const each of [page, other]) {
    await signOn(each, `${house.home}/#notes`, 'first');
    await expectNotesToGreet(each, 'parent (admin)');
  }
  const post = (token: string) =>
    fetch(`${house.origin}/api/auth/oidc/logout`, {
      method: 'POST',
      body: new URLSearchParams({ logout_token: token }),
    });
  const claims = {
    iss: house.issuer,
    aud: CLIENT.client_id,
    sub: 'first',
    jti: 'a',
    events: { 'http://schemas.openid.net/event/backchannel-logout': {} },
  };
  const signed = (changes: object, secret = CLIENT.client_secret) =>
    new SignJWT({ iat: Date.now() / 1000, ...claims, ...changes })
      .setProtectedHeader({ alg: 'HS256' })
      .sign(Buffer.from(secret));
  const faulty = [
    { aud: 'another' },
    { iss: 'http://another.test' },
    { nonce: 'n' },
    { events: {} },
    { sub: undefined },
    { iat: 1 },
  ];
  for (const token of [
    '',
    new UnsecuredJWT(claims).setIssuedAt().encode(),
    signed({}, 'a guess'),
    ...faulty.map((each) => signed(each)),
  ])
    expect((await post(await token)).status).toBe(400);

  const atProvider = await page.context().newPage();
  await atProvider.goto(`${house.issuer}/session/end`);
  await atProvider.getByRole('button', { name: 'Log out' }).click();
  await expect(page).toHaveURL(/\/signin/);
  await other.reload();
  await expectNotesToGreet(other, 'parent (admin)');
  await other.context().close();
});

test('a required second step goes by the provider’s amr', async ({ page, house }) => {
  const admin = await sessionOf(house.origin, 'admin');
  await house.api('PATCH', '/api/apps/notes', { require_second_step: true }, admin);
  Object.assign(house.people.first, { amr: ['pwd'] });
  await signOn(page, `${house.home}/proxy/notes/`, 'first');
  await expect(page.getByText('Your provider did not report a second step')).toBeVisible();
  Object.assign(house.people.first, { amr: ['pwd', 'otp'] });
  await page.getByRole('button', { name: 'Sign in at your provider' }).click();
  await logInAtProvider(page, 'first');
  await expect(page.getByRole('heading')).toHaveText('Hello, parent (admin)');
});
