import type { Page } from '@playwright/test';
import { createPasskey } from '../support/authenticator';
import { spawnMullion } from '../support/mullion';
import { audit, button, dialog, field, heading } from '../support/screen';
import { account, submitPassword } from '../support/sign-in';
import { clientOf } from './house';
import { ageProofs, expect, test } from './screen-fixtures';

const auth = { method: 'builtin', users: [account('ada', 'admin'), account('ben')] };

async function plugInAuthenticator(page: Page) {
  const cdp = await page.context().newCDPSession(page);
  await cdp.send('WebAuthn.enable');
  const options = {
    protocol: 'ctap2',
    transport: 'internal',
    hasResidentKey: true,
    hasUserVerification: true,
    isUserVerified: true,
  } as const;
  const { authenticatorId } = await cdp.send('WebAuthn.addVirtualAuthenticator', { options });
  return {
    setTouched: (enabled: boolean) => cdp.send('WebAuthn.setAutomaticPresenceSimulation', { authenticatorId, enabled }),
  };
}

test('a passkey is added, named, used to sign in and as proof, and removed', async ({
  page,
  context,
  startMullion,
}) => {
  const mullion = await startMullion({ auth });
  const home = `http://localhost:${mullion.port}`;
  const authenticator = await plugInAuthenticator(page);
  await page.goto(`${home}/account`);
  await submitPassword(page, 'ben');
  await expect(page.getByText('A passkey signs you in')).toBeVisible();
  await button(page, 'Add passkey').click();
  await field(page, 'Name').fill('Laptop');
  await page.keyboard.press('Enter');
  await audit(page, 'passkeys', button(page, 'Actions for Laptop'));

  await test.step('the browser’s autofill signs in, with no name typed', async () => {
    await context.clearCookies();
    await page.goto(`${home}/signin?return=/account`);
    await expect(page.getByText(/localhost:\d+ · used/)).toBeVisible();
  });

  await test.step('so does the button', async () => {
    await context.clearCookies();
    await authenticator.setTouched(false);
    const offered = page.waitForResponse('**/passkey/options');
    await page.goto(`${home}/signin?return=/account`);
    await offered;
    await expect(field(page, 'Username')).toHaveAttribute('autocomplete', 'username webauthn');
    await audit(page, 'sign-in', button(page, 'Use a passkey'));
    await authenticator.setTouched(true);
    await button(page, 'Use a passkey').click();
    await expect(heading(page, 'My account')).toBeVisible();
  });

  await ageProofs(mullion);
  await page.reload();
  await button(page, 'Actions for Laptop').click();
  await page.getByRole('menuitem', { name: 'Rename' }).click();
  await field(page, 'Name').fill('Old laptop');
  await page.keyboard.press('Enter');
  await button(page, 'Actions for Old laptop').click();
  await page.getByRole('menuitem', { name: 'Remove' }).click();
  await button(page, 'Remove').click();
  await button(dialog(page, 'Confirm that it is you'), 'Use a passkey').click();
  await expect(page.getByText('A passkey signs you in')).toBeVisible();
});

test('where passkeys cannot work, the page says why', async ({ page, household }) => {
  const { port } = await household({ path: '/account' });
  await expect(page.getByText('this page is at an IP address')).toBeVisible();
  await expect(page.getByRole('link', { name: 'Turn on HTTPS' })).toHaveAttribute('href', '/settings/gateway');
  await expect(button(page, 'Add passkey')).toBeHidden();
  await page.goto(`http://home.test:${port}/`);
  await button(page, 'Use a passkey').click();
  await expect(page.getByText('this page is on plain HTTP')).toBeVisible();
});

test('an invitation is followed with a passkey, and a reset link with a password', async ({
  page,
  browser,
  startMullion,
}) => {
  const mullion = await startMullion({ auth });
  await page.goto(`http://localhost:${mullion.port}/settings/users`);
  await submitPassword(page, 'ada');
  await expect(page.getByText('With an invitation')).toBeVisible();
  async function takeLink() {
    await button(page, 'Make link').click();
    await audit(page, 'link', page.getByRole('img', { name: 'The link as a QR code' }));
    const link = await field(page, 'Link').inputValue();
    await button(page, 'Done').click();
    return link;
  }
  await button(page, 'Invite').click();
  await field(page, 'Who is it for?').fill('Gran');
  await page.getByText('Power user').click();
  const invitation = await takeLink();
  await expect(page.getByText('Invitation · Gran')).toBeVisible();

  const guest = await (await browser.newContext()).newPage();
  await plugInAuthenticator(guest);
  await guest.goto(invitation);
  await audit(guest, 'invitation', heading(guest, 'Join Mullion'));
  await field(guest, 'Username').fill('Ben');
  await button(guest, 'Join with a passkey').click();
  await expect(guest.getByText('username is taken')).toBeVisible();
  await field(guest, 'Username').fill('gran');
  await button(guest, 'Join with a passkey').click();
  await expect(button(guest, /gran/)).toBeVisible();
  await guest.goto(invitation);
  await expect(guest.getByText('This link has been used')).toBeVisible();

  await expect(page.getByText('Invitation · Gran')).toBeHidden();
  await button(page, 'Confirm the name gran').click();
  await expect(page.getByText('Waiting for confirmation')).toBeHidden();
  await button(page, 'Actions for gran').click();
  await page.getByRole('menuitem', { name: 'Make a reset link' }).click();
  await guest.goto(await takeLink());
  await field(guest, 'New password').fill('a new password');
  await field(guest, 'Password again').fill('a new password');
  await button(guest, 'Set password').click();
  await expect(button(guest, /gran/)).toBeVisible();
  const gran = await clientOf(mullion).signIn('gran', 'a new password');
  expect(await gran.call('GET', '/api/identity')).toMatchObject({ role: 'power-user' });
  await guest.context().close();
});

test('a passkey’s answer counts once, for its own origin, purpose and user, and only with its owner checked', async ({
  startMullion,
}) => {
  const mullion = await startMullion({ auth });
  const [ada, ben, stranger] = [
    await clientOf(mullion).signIn('ada'),
    await clientOf(mullion).signIn('ben'),
    clientOf(mullion),
  ];
  const passkey = await ada.addPasskey();
  const challenge = () => stranger.call('POST', '/api/auth/passkey/options');
  const signIn = (proof) => stranger.statusOf('POST', '/api/auth/passkey', proof);
  const ownChallenge = (client) => client.call('POST', '/api/account/passkeys/options', { to: 'use' });

  const twin = createPasskey(ada.home, Buffer.from(passkey.id, 'base64url'));
  const refused = [
    passkey.use(await challenge(), { origin: 'http://localhost:8100' }),
    passkey.use(await challenge(), { origin: `http://app.localhost:${mullion.port}` }),
    passkey.use(await challenge(), { isVerified: false }),
    passkey.use(await ownChallenge(ada)),
    passkey.use({ challenge: 'made-up' }),
    twin.use(await challenge()),
  ];
  for (const [index, proof] of refused.entries()) expect(await signIn(proof), `proof ${index}`).toBe(403);
  const good = passkey.use(await challenge());
  expect([await signIn(good), await signIn(good)]).toEqual([204, 403]);

  expect(await ben.statusOf('POST', '/api/account/proof', { passkey: passkey.use(await ownChallenge(ben)) })).toBe(403);
  await expect(ben.addPasskey(twin)).rejects.toThrow('in use here already');

  await ada.call('DELETE', `/api/account/passkeys/${passkey.id}`);
  expect([await stranger.statusOf('GET', '/api/identity'), await ada.statusOf('GET', '/api/identity')]).toEqual([
    401, 200,
  ]);
});

test('nobody removes a last way in, and the command line recovers an account', async ({ startMullion }) => {
  const mullion = await startMullion({ auth: { ...auth, require_second_step: 'everyone' } });
  const [ada, eve] = [await clientOf(mullion).signIn('ada'), clientOf(mullion)];
  await ada.addTotp();
  const holder = {
    token: (await ada.call('POST', '/api/links', { role: 'admin' })).url.split('#')[1],
    username: 'eve',
  };
  const passkey = createPasskey(eve.home);
  await eve.call('PUT', '/api/auth/link', {
    ...holder,
    passkey: passkey.make(await eve.call('POST', '/api/auth/link/options', holder)),
  });
  expect(await eve.statusOf('DELETE', `/api/account/passkeys/${passkey.id}`)).toBe(400);
  expect(await ada.statusOf('PATCH', '/api/users/eve', { passkeys: 0 })).toBe(400);
  await eve.call('DELETE', '/api/users/ada');
  expect(await eve.statusOf('PATCH', '/api/users/eve', { role: 'user' })).toBe(400);

  const reset = spawnMullion({ args: ['reset-password', 'eve', '--data', mullion.dataFolder] });
  reset.child.stdin.end('found it again\n');
  expect(await reset.exited).toBe(0);
  await expect.poll(() => eve.statusOf('GET', '/api/identity')).toBe(401);
  await (await eve.signIn('eve', 'found it again')).addTotp();
  expect(await eve.call('GET', '/api/account/passkeys')).toEqual([]);
});
