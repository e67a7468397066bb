import { TOTP } from 'otpauth';
import type { Mullion } from '../support/mullion';
import { audit } from '../support/screen';
import { account, PASSWORD, sessionOf, submitPassword } from '../support/sign-in';
import { expect, expectNotesToGreet, test } from './proxied-app';

const auth = { method: 'builtin', users: [account('admin', 'admin'), account('member')] };

const attempt = ({ api }: Mullion, username: string, password: string, code?: string, headers = {}) =>
  api('POST', '/api/auth/password', { username, password, code }, headers);

async function enrol({ api, origin }: Mullion, username: string) {
  const session = await sessionOf(origin, username);
  const totp = new TOTP({ secret: (await api('POST', '/api/account/totp', {}, session)).body.secret });
  const usedCode = totp.generate();
  const { body } = await api('PUT', '/api/account/totp', { code: usedCode }, session);
  return { usedCode, nextCode: totp.generate({ timestamp: Date.now() + 30_000 }), recovery: body.recovery_codes };
}

test('a password leads to the linked app, under any host name', async ({ page, notes, startMullion }) => {
  const { port, api, origin } = await startMullion({ auth, apps: [notes] });
  await page.goto(`http://home.test:${port}/#notes`);
  await submitPassword(page, 'member', 'not the password');
  await audit(page, 'sign-in', page.getByText('The username or password is wrong.'));
  expect(await page.content()).not.toContain('Notes');

  await submitPassword(page, 'MEMBER');
  await expectNotesToGreet(page, 'member (user)');
  expect(await page.context().cookies()).toMatchObject([
    { name: 'mullion.session', httpOnly: true, sameSite: 'Lax' },
    { name: 'mullion.device', httpOnly: true },
  ]);

  const admin = await sessionOf(origin, 'admin');
  const events = async () => JSON.stringify((await api('GET', '/api/audit', undefined, admin)).body);
  await expect.poll(events).toMatch(/"signin".*"signin\.failed"/);

  await page.context().clearCookies();
  await page.goto(`${origin}/signin?return=${encodeURIComponent(`/.//elsewhere.test:${port}/`)}`);
  await submitPassword(page, 'member');
  await expect(page, 'the return address is never another site').toHaveURL(`${origin}/`);
});

test('a second factor is asked for, and each code works once', async ({ page, notes, startMullion }) => {
  const mullion = await startMullion({ auth, apps: [notes] });
  const { usedCode, nextCode, recovery } = await enrol(mullion, 'member');
  await page.goto(`${mullion.origin}/#notes`);
  await submitPassword(page, 'member');
  await page.getByLabel('Code').fill(usedCode);
  await page.keyboard.press('Enter');
  await expect(page.getByText('This is wrong, or has been used.')).toBeVisible();
  await page.getByLabel('Code').fill(nextCode);
  await page.keyboard.press('Enter');
  await expectNotesToGreet(page, 'member (user)');

  await mullion.restart();
  expect((await attempt(mullion, 'member', PASSWORD, nextCode)).status).toBe(403);
  const twice = await Promise.all([1, 2].map(() => attempt(mullion, 'member', PASSWORD, recovery[0])));
  expect(twice.map(({ status }) => status).sort()).toEqual([200, 403]);
});

test('knowing the password buys no extra guesses at the code', async ({ startMullion }) => {
  const mullion = await startMullion({ auth });
  const { nextCode } = await enrol(mullion, 'member');
  for (let guess = 0; guess < 10; guess++) {
    expect((await attempt(mullion, 'member', PASSWORD)).body).toEqual({ outcome: 'needs_code' });
    expect((await attempt(mullion, 'member', PASSWORD, 'wrong')).status).toBe(403);
  }
  expect((await attempt(mullion, 'member', PASSWORD, nextCode)).status).toBe(429);
});

test('limits hold per account and address, alike for any name', async ({ startMullion }) => {
  const mullion = await startMullion({ auth: { ...auth, trusted_proxies: ['127.0.0.1'], bans: { enabled: false } } });
  const from = (host: number) => ({ 'x-forwarded-for': `192.0.2.${host}` });
  const admin = await sessionOf(mullion.origin, 'admin');

  async function guessAt(name: string, host: number) {
    const answers = [];
    for (let guess = 0; guess < 11; guess++) answers.push(await attempt(mullion, name, 'wrong', undefined, from(host)));
    return answers.map(({ status, body }) => `${status} ${body.error}`);
  }
  const answers = await guessAt('admin', 1);
  expect(answers.slice(9)).toEqual([expect.stringMatching(/^403/), expect.stringMatching(/^429 .* 15 minutes/)]);
  expect(await guessAt('nobody', 2)).toEqual(answers);

  const crowd = await Promise.all(
    Array.from({ length: 25 }, (_, n) => attempt(mullion, `n${n}`, 'x', undefined, from(99))),
  );
  expect(crowd.filter(({ status }) => status === 429)).toHaveLength(5);

  // Where the owner is signed in, strangers' guesses do not count, but those at the proof do.
  const prove = async (password: string) =>
    (await mullion.api('POST', '/api/account/proof', { password }, admin)).status;
  expect(await prove(PASSWORD)).toBe(204);
  for (let guess = 0; guess < 10; guess++) expect(await prove('wrong')).toBe(403);
  expect(await prove(PASSWORD)).toBe(429);
});

test('under forward auth the page explains, and takes no password', async ({ page, startMullion }) => {
  const mullion = await startMullion({ auth: { ...auth, method: 'forward_auth', trusted_proxies: ['127.0.0.1'] } });
  await page.goto(mullion.origin);
  await expect(page.getByText('The proxy in front of Mullion signs people in')).toBeVisible();
  expect((await attempt(mullion, 'admin', PASSWORD)).status).toBe(403);
});
