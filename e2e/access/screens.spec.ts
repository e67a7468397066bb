import { TOTP } from 'otpauth';
import { audit, button, dialog, field } from '../support/screen';
import { PASSWORD, sessionOf } from '../support/sign-in';
import { CLIENT, logInAtProvider, serveProvider } from './identity-provider';
import { ageProofs, expect, test } from './screen-fixtures';

test('a newcomer turns sign-in on in one step, and is signed in', async ({ page, open, request }) => {
  const origin = await open({ auth: { method: 'none' } }, '/settings/security');
  await page.getByRole('radio', { name: /^Passwords/ }).check();
  await field(page, 'Username').fill('ada');
  await field(page, 'Password').fill(PASSWORD);
  await field(page, 'Password again').fill('something else');
  await button(page, 'Save').click();
  await expect(page.getByText('The two passwords differ.')).toBeVisible();

  // The admin is made and the settings are refused: the second try must still sign her in.
  await field(page, 'Password again').fill(PASSWORD);
  await field(page, 'Session length').fill('soon');
  await button(page, 'Save').click();
  await expect(page.getByText('This must be a duration')).toBeVisible();
  await field(page, 'Session length').fill('30d');
  await Promise.all([page.waitForEvent('load'), button(page, 'Save').click()]);

  await expect(button(page, 'ada')).toBeVisible();
  await expect(page).toHaveURL(`${origin}/settings/security`);
  expect((await request.get(`${origin}/api/apps`)).status()).toBe(401);
});

test('a save waits for the password, and then goes through', async ({ page, household }) => {
  await household({ path: '/settings/security', stale: true });
  await button(page, 'Add key').click();
  await field(page, 'Name').fill('Feeds');
  const submit = () => button(dialog(page, 'Add an API key'), 'Add key').click();
  const prompt = dialog(page, 'Confirm that it is you');

  await submit();
  await button(prompt, 'Cancel').click();
  await expect(dialog(page, 'Add an API key').getByRole('alert')).toContainText('Nothing was changed');

  await submit();
  await field(prompt, 'Your password').fill('not this one');
  await page.keyboard.press('Enter');
  await audit(page, 'prompt', prompt.getByText('This is not your password.'));
  await field(prompt, 'Your password').fill(PASSWORD);
  await page.keyboard.press('Enter');
  await expect(field(page, 'Key')).toHaveValue(/^mullion_/);
});

test('a bypass rule and a key let a feed in, until the key is revoked', async ({ page, household, request }) => {
  const { origin } = await household({ path: '/settings/apps' });
  await button(page, 'Edit Notes').click();
  await page.getByText('Access', { exact: true }).click();
  await page.getByRole('radio', { name: 'Power user' }).check();
  await button(page, 'Add username').click();
  await page.keyboard.type('ben');
  await button(page, 'Add bypass rule').click();
  await page.keyboard.type('feed/*');
  await field(page, 'Methods').pressSequentially('get, head');
  await button(page, 'Save').click();
  await audit(page, 'app-access', page.getByText('Row 1: path must start with /.'));
  await field(page, 'Path').fill('/feed/*');
  await button(page, 'Save').click();
  await expect(page.getByText('Saved Notes')).toBeVisible();
  expect(await (await page.request.get(`${origin}/api/apps/notes`)).json()).toMatchObject({
    min_role: 'power-user',
    access: { roles: [], users: ['ben'] },
    auth_bypass: [{ path: '/feed/*', methods: ['GET', 'HEAD'], require_api_key: true, allowed_ips: [] }],
  });

  await page.getByRole('link', { name: 'Security' }).click();
  await button(page, 'Add key').click();
  await field(page, 'Name').fill('Feeds');
  await page.keyboard.press('Enter');
  const key = await field(page, 'Key').inputValue();
  await button(dialog(page, 'Your new API key'), 'Copy').click();
  await audit(page, 'key', button(page, 'Copied'));
  await button(page, 'Done').click();
  const feedStatus = async () => (await request.get(`${origin}/proxy/notes/feed/all?mullion_key=${key}`)).status();
  expect(await feedStatus()).toBe(200);

  await button(page, 'Revoke Feeds').click();
  await button(page, 'Revoke').click();
  await expect(page.getByText('No keys yet')).toBeVisible();
  expect(await feedStatus()).toBe(401);
});

test('each method shows its own fields, and a lock-out is refused', async ({ page, household, startBackend }) => {
  await household({ path: '/settings/security' });
  await audit(page, 'security', page.getByRole('radio', { name: /^Forward auth/ }));

  await page.getByRole('radio', { name: /^Forward auth/ }).check();
  await expect(field(page, 'Session length')).toBeHidden();
  await button(page, 'Add proxy address').click();
  await page.keyboard.type('127.0.0.1');
  await button(page, 'Save').click();
  await audit(page, 'forward-auth', page.getByRole('main').getByRole('alert'));

  const notAProvider = await startBackend((_, response) => response.writeHead(404).end());
  await page.getByRole('radio', { name: /^OpenID Connect/ }).check();
  await expect(field(page, 'Sign-out address')).toBeHidden();
  await field(page, 'Issuer address').fill(notAProvider.origin);
  await field(page, 'Client ID').fill('mullion');
  await button(page, 'Test connection').click();
  await audit(page, 'oidc', page.getByRole('img', { name: 'Failed' }));
});

test('an admin adds, edits, signs out and deletes a user', async ({ page, household, request }) => {
  const { origin } = await household({ path: '/settings/users' });
  await button(page, 'Add user').click();
  await field(page, 'Username').fill('cy');
  await field(page, 'Password').fill('short');
  await page.keyboard.press('Enter');
  await audit(page, 'add-user', page.getByText('This must be at least 8 characters.'));
  await field(page, 'Password').fill(PASSWORD);
  await page.keyboard.press('Enter');

  await button(page, 'Edit cy').click();
  await page.getByRole('radio', { name: 'Power user' }).check();
  await button(page, 'Add user group').click();
  await page.keyboard.type('family');
  await field(page, 'New password').fill('another password');
  await page.keyboard.press('Enter');
  await expect(page.getByRole('listitem').filter({ hasText: 'family' })).toContainText('Power user');

  const headers = await sessionOf(origin, 'cy', 'another password');
  await page.reload();
  await audit(page, 'users', button(page, /^Revoke cy/));
  await button(page, /^Revoke cy/).click();
  await expect(page.getByText('Session revoked')).toBeVisible();
  expect((await request.get(`${origin}/api/apps`, { headers })).status()).toBe(401);

  await button(page, 'Actions for cy').click();
  await page.getByRole('menuitem', { name: 'Delete' }).click();
  await button(page, 'Delete').click();
  await expect(page.getByText('Deleted cy')).toBeVisible();
  await expect(button(page, 'Edit cy')).toBeHidden();
});

test('two-step sign-in is set up under My account, and reset under Users', async ({ page, household }) => {
  await household({ path: '/account' });
  await button(page, 'Set up').click();
  await audit(page, 'two-step', page.getByRole('img', { name: /QR code/ }));
  const secret = await field(page, 'Or enter this key').inputValue();
  await field(page, 'Six-digit code').fill(new TOTP({ secret }).generate());
  await button(page, 'Turn on').click();
  await audit(page, 'recovery-codes', field(page, 'Recovery codes'));
  expect((await field(page, 'Recovery codes').inputValue()).split('\n')).toHaveLength(10);
  await button(page, 'Done').click();
  await expect(page.getByText('On, with 10 recovery codes left.')).toBeVisible();

  await page.getByRole('link', { name: 'Settings' }).click();
  await page.getByRole('link', { name: 'Users' }).click();
  await button(page, 'Actions for ada').click();
  await page.getByRole('menuitem', { name: 'Reset two-step' }).click();
  await button(page, 'Reset').click();
  await expect(page.getByRole('dialog')).toBeHidden();
  await expect(page.getByText('Password · Two-step')).toBeHidden();
});

test('a user has an account and no settings', async ({ page, household }) => {
  const { origin } = await household({ as: 'ben' });
  await expect(page.getByRole('link', { name: 'Settings' })).toBeHidden();
  await expect(button(page, 'Add app')).toBeHidden();
  await button(page, 'ben').click();
  await audit(page, 'user-menu', button(page, 'Sign out'));
  await page.getByRole('link', { name: 'My account' }).click();
  await field(page, 'Display name').fill('Ben <b>');
  await button(page, 'Save').click();
  await expect(page.getByText('You asked for the display name “Ben <b>”')).toBeVisible();

  await button(page, 'Change password').click();
  await field(page, 'New password').fill('another password');
  await field(page, 'Password again').fill('another password');
  await page.keyboard.press('Enter');
  await expect(page.getByText('Password changed')).toBeVisible();
  await sessionOf(origin, 'ben', 'another password');
  await page.reload();
  await audit(page, 'account', button(page, /^Revoke/));

  await page.setViewportSize({ width: 390, height: 800 });
  await button(page, 'ben').click();
  await button(page, 'Sign out').click();
  await expect(page).toHaveURL(/\/signin/);
});

test('a guest is offered the sign-in page', async ({ page, open }) => {
  await open({ auth: { method: 'builtin', trusted_networks: ['127.0.0.0/8'] } });
  await expect(page.getByText('No apps for you yet')).toBeVisible();
  await page.getByRole('link', { name: 'Sign in' }).click();
  await expect(field(page, 'Username')).toBeVisible();
});

test('an OIDC admin confirms in a window of its own, and the save goes on', async ({
  page,
  startBackend,
  startMullion,
}) => {
  const provider = await startBackend();
  const oidc = { ...CLIENT, issuer_url: provider.origin, admin_groups: ['admins'] };
  const mullion = await startMullion({ auth: { method: 'oidc', oidc } });
  serveProvider(provider, mullion.origin, { first: { preferred_username: 'ada', groups: ['admins'] } });
  await page.goto(`${mullion.origin}/settings/security`);
  await button(page, 'Continue with single sign-on').click();
  await logInAtProvider(page, 'first');
  await expect(field(page, 'Redirect address')).toHaveValue(`${mullion.origin}/api/auth/oidc/callback`);
  await button(page, 'Test connection').click();
  await expect(page.getByRole('img', { name: 'Passed' }).first()).toBeVisible();
  await expect(page.getByRole('img', { name: 'Failed' })).toHaveCount(0);

  await ageProofs(mullion);
  await field(page, 'Session length').fill('7d');
  await button(page, 'Save').click();
  const [popup] = await Promise.all([page.waitForEvent('popup'), button(page, 'Sign in again').click()]);
  await logInAtProvider(popup, 'first');
  await expect(page.getByText('Saved', { exact: true })).toBeVisible();
  expect((await (await page.request.get(`${mullion.origin}/api/settings`)).json()).auth.session_max_age).toBe('7d');
});
