import { TOTP } from 'otpauth';
import { audit, button, field, heading } from '../support/screen';
import { account, PASSWORD, submitPassword } from '../support/sign-in';
import { portRange } from '../support/ports';
import { AS_UPGRADE, ask } from '../support/wire';
import { clientOf } from './house';
import { expect, expectNotesToGreet, notesFrame, test } from './proxied-app';
import { ROUTE_RULES } from './route-rules';

const users = [account('ada', 'admin'), account('ben')];
const AWAY = { 'x-forwarded-for': '203.0.113.9' };

async function setUpCodes(page) {
  await button(page, 'Use an authenticator app').click();
  await field(page, 'Six-digit code').fill(
    new TOTP({ secret: await field(page, 'Or enter this key').inputValue() }).generate(),
  );
  await page.keyboard.press('Enter');
  const codes = (await field(page, 'Recovery codes').inputValue()).split('\n');
  await button(page, 'Continue').click();
  return codes;
}

test('someone who lacks a required second step is led to set one up, and then on', async ({
  page,
  notes,
  startMullion,
}) => {
  const { origin } = await startMullion({
    auth: { method: 'builtin', users, require_second_step: 'everyone' },
    apps: [notes],
  });
  await page.goto(`${origin}/#notes`);
  await submitPassword(page, 'ben');
  await audit(page, 'second step', button(page, 'Use an authenticator app'));
  await setUpCodes(page);
  await expectNotesToGreet(page, 'ben (user)');
});

for (const isolate of [false, true])
  test(`an app’s frame asks for the step that it alone needs, ${isolate ? 'isolated' : 'shared'}`, async ({
    page,
    notes,
    startMullion,
  }) => {
    const apps = [{ ...notes, isolate, require_second_step: true }];
    const { port } = await startMullion({
      auth: { method: 'builtin', users },
      server: { apps_ports: portRange() },
      apps,
    });
    await page.goto(`http://home.test:${port}/#notes`);
    await submitPassword(page, 'ben');
    await button(notesFrame(page), 'Continue').click();
    await expect(heading(page, 'One more step')).toBeVisible();
    await setUpCodes(page);
    await expectNotesToGreet(page, 'ben (user)');
  });

test('a site’s path asks an earlier session for its code', async ({ page, startMullion, startBackend }) => {
  const backend = await startBackend('<h1>Vault</h1>');
  const mullion = await startMullion((port) => ({
    auth: { method: 'builtin', users },
    server: {
      public_url: `http://home.test:${port}`,
      gateway_http_listen: '127.0.0.1:0',
      gateway_sites: [
        {
          domain: 'vault.test',
          tls: 'none',
          backend_url: backend.origin,
          require_auth: true,
          paths: [{ path: '/admin', require_second_step: true }],
        },
      ],
    },
  }));
  await page.goto(`http://vault.test:${mullion.port}/`);
  await submitPassword(page, 'ben');
  await expect(heading(page, 'Vault')).toBeVisible();
  const [code] = await (await clientOf(mullion).signIn('ben')).addTotp();
  await page.goto(`http://vault.test:${mullion.port}/admin`);
  await field(page, 'Code').fill(code);
  await page.keyboard.press('Enter');
  await expect(page).toHaveURL(`http://vault.test:${mullion.port}/admin`);
});

test('each rule holds for those it names, and a session without its step reaches nothing else', async ({
  notes,
  startMullion,
}) => {
  const mullion = await startMullion({
    auth: { method: 'builtin', users, trusted_proxies: ['127.0.0.1'] },
    apps: [notes],
  });
  const AT_HOME = { 'x-forwarded-for': '192.168.1.9' };
  const clients = await Promise.all(
    [
      ['ada', AT_HOME],
      ['ben', AT_HOME],
      ['ben', AWAY],
    ].map(([name, place]) => clientOf(mullion, place).signIn(name)),
  );
  const [ada] = clients;
  const admin = await clientOf(mullion, AT_HOME).signIn('ada');
  const requireFrom = (require_second_step) =>
    admin.statusOf('PATCH', '/api/settings', { auth: { require_second_step } });
  expect(await requireFrom('admins')).toBe(400);
  const passkey = await admin.addPasskey();

  for (const [whom, expected] of [
    ['admins', [401, 200, 200]],
    ['outside', [200, 200, 401]],
    ['everyone', [401, 401, 401]],
  ]) {
    expect(await requireFrom(whom)).toBe(200);
    expect(await Promise.all(clients.map((client) => client.statusOf('GET', '/proxy/notes/'))), whom).toEqual(expected);
  }

  const open = [];
  for (const [route, rules] of Object.entries(ROUTE_RULES))
    for (const [method, level] of Object.entries(rules))
      if (level !== 'public' && (await ada.statusOf(method, route.replace(/\[[^\]]+\]/g, 'none'))) !== 401)
        open.push(`${method} ${route}`);
  expect(open.sort()).toEqual([
    'POST /api/account/passkeys',
    'POST /api/account/passkeys/options',
    'POST /api/account/proof',
    'POST /api/account/second-step',
    'POST /api/account/totp',
    'PUT /api/account/totp',
  ]);
  expect((await ask(mullion.port, '/api/events', { headers: { ...ada.headers(), ...AS_UPGRADE } })).status).toBe(401);

  await test.step('a password alone does not add a second step beside the one that there is', async () => {
    await ada.call('POST', '/api/account/proof', { password: PASSWORD });
    await expect(ada.addTotp()).rejects.toThrow('Confirm with your passkey');
    await expect(ada.addPasskey()).rejects.toThrow('Confirm with your passkey');
    await ada.call('POST', '/api/account/proof', {
      passkey: passkey.use(await ada.call('POST', '/api/account/passkeys/options', { to: 'use' })),
    });
    expect(await ada.statusOf('GET', '/api/users')).toBe(200);
  });
});

test('strangers’ guesses leave the owner their way in', async ({ startMullion }) => {
  const mullion = await startMullion({
    auth: { method: 'builtin', users, trusted_proxies: ['127.0.0.1'], bans: { enabled: false } },
  });
  const tryAs = (client, password: string) =>
    client.statusOf('POST', '/api/auth/password', { username: 'ben', password });
  const [known, stranger] = [await clientOf(mullion, AWAY).signIn('ben'), clientOf(mullion, AWAY)];
  await known.call('POST', '/api/auth/signout');
  for (let guess = 0; guess < 25; guess++) await tryAs(stranger, 'a guess');
  const elsewhere = clientOf(mullion, { 'x-forwarded-for': '198.51.100.1' });
  expect([await tryAs(stranger, PASSWORD), await tryAs(known, PASSWORD), await tryAs(elsewhere, PASSWORD)]).toEqual([
    429, 200, 200,
  ]);
});

test('on a trusted network, a session without its step is a guest and no more', async ({ startMullion }) => {
  const mullion = await startMullion({
    auth: { method: 'builtin', users, require_second_step: 'everyone', trusted_networks: ['127.0.0.1'] },
  });
  const ada = await clientOf(mullion).signIn('ada');
  expect(await ada.call('GET', '/api/identity')).toMatchObject({ via: 'network' });
  expect([
    await ada.statusOf('GET', '/api/account/passkeys'),
    await ada.statusOf('GET', '/api/account/app-passwords'),
    await ada.statusOf('PATCH', '/api/account', { email: 'other@example.com' }),
    await ada.statusOf('POST', '/api/account/password', { password: 'another password' }),
  ]).toEqual([400, 400, 400, 400]);
  await ada.addTotp();
  expect(await ada.call('GET', '/api/identity')).toMatchObject({ via: 'session' });
});

test('a step that was reset stays void once its owner has set up another', async ({ startMullion }) => {
  const mullion = await startMullion({ auth: { method: 'builtin', users, require_second_step: 'everyone' } });
  const [ada, lostPhone] = [await clientOf(mullion).signIn('ada'), await clientOf(mullion).signIn('ben')];
  await Promise.all([ada.addTotp(), lostPhone.addTotp()]);
  await ada.call('PATCH', '/api/users/ben', { totp: false });
  const ben = await clientOf(mullion).signIn('ben');
  await ben.addTotp();
  expect([await ben.statusOf('GET', '/api/identity'), await lostPhone.statusOf('GET', '/api/identity')]).toEqual([
    200, 401,
  ]);
});
