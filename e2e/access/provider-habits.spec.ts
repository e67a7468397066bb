// Where real providers depart from the `oidc-provider` package, as read in their source and documentation.
import type { Page } from '@playwright/test';
import { test as base, expect } from '../support';
import { spawnMullion, type Mullion } from '../support/mullion';
import { button, field } from '../support/screen';
import { sessionOf } from '../support/sign-in';
import { CLIENT, logInAtProvider, serveProvider, type Habits } from './identity-provider';

const test = base.extend<{ signOn: (habits: Habits) => Promise<Mullion> }>({
  /** Signs in as a member of the admin group, where OIDC is the only way in. */
  async signOn({ page, startBackend, startMullion }, provide) {
    await provide(async (habits) => {
      const provider = await startBackend();
      const oidc = { ...CLIENT, issuer_url: provider.origin, admin_groups: ['admins'] };
      const mullion = await startMullion({ auth: { method: 'oidc', oidc } });
      serveProvider(provider, mullion.origin, { ada: { preferred_username: 'ada', groups: ['admins'] } }, habits);
      await page.goto(mullion.origin);
      await button(page, 'Continue with single sign-on').click();
      await logInAtProvider(page, 'ada');
      await page.waitForURL(`${mullion.origin}/`);
      return mullion;
    });
  },
});

async function beginProof(page: Page, { origin }: Mullion): Promise<Page> {
  await page.goto(`${origin}/settings/security`);
  await field(page, 'Session length').fill('7d');
  await button(page, 'Save').click();
  const [popup] = await Promise.all([page.waitForEvent('popup'), button(page, 'Sign in again').click()]);
  return popup;
}

const READERS: Record<string, Habits['read']> = {
  'Authelia, for which no login is new enough at max_age=0': (query) =>
    query.get('max_age') === '0' ? false : undefined,
  'Authentik, which ignores max_age=0 and a second prompt=login': (query) => {
    query.delete('prompt');
    if (query.get('max_age') === '0') query.delete('max_age');
  },
};

for (const [provider, read] of Object.entries(READERS)) {
  test(`fresh proof completes at ${provider}`, async ({ page, signOn }) => {
    const popup = await beginProof(page, await signOn({ read, startsStale: true }));
    await logInAtProvider(popup, 'ada');
    await expect(page.getByText('Saved', { exact: true })).toBeVisible();
  });
}

test('a token without auth_time proves nothing, and the way out that is named works', async ({ page, signOn }) => {
  const mullion = await signOn({ read: (query) => ['prompt', 'max_age'].forEach((name) => query.delete(name)) });
  const popup = await beginProof(page, mullion);
  const notice = popup.getByText('does not say when you logged in');
  await expect(notice).toBeVisible();
  const change = { auth: { session_max_age: '7d' } };
  expect((await page.request.patch(`${mullion.origin}/api/settings`, { data: change })).status()).toBe(403);

  const command = /mullion (reset-password .*)/.exec(await notice.innerText())![1].split(' ');
  const reset = spawnMullion({ args: [...command, '--generate', '--data', mullion.dataFolder] });
  await reset.exited;
  const password = /New password: (.+)/.exec(reset.output())![1];
  const signIn = () => mullion.api('POST', '/api/auth/password', { username: 'NAME', password });
  await expect.poll(async () => (await signIn()).status, { intervals: [700] }).toBe(200);
  const session = await sessionOf(mullion.origin, 'NAME', password);
  expect((await mullion.api('PATCH', '/api/settings', change, session)).status).toBe(200);
});

for (const [groupsScope, role] of [
  ['allowed', 'admin'],
  ['denied', 'user'],
] as const) {
  test(`where the scope groups is offered and ${groupsScope}, sign-in ends as ${role}`, async ({ page, signOn }) => {
    const { origin } = await signOn({ groupsScope });
    expect(await (await page.request.get(`${origin}/api/identity`)).json()).toMatchObject({ username: 'ada', role });
  });
}
