import { execFileSync } from 'node:child_process';
import { mkdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Browser, Page } from '@playwright/test';
import { test as base, expect } from '../support';
import { launchBind } from '../support/bind';
import { freePort } from '../support/mullion';
import { audit, button, dialog, field } from '../support/screen';
import { OWNED, sessionOf, signIn, submitPassword } from '../support/sign-in';
import { ask } from '../support/wire';

const NAME = 'dash.home.test';
const LETS_ENCRYPT = undefined;
const PATIENTLY = { timeout: 30_000 };

const test = base.extend({
  /** A Mullion without HTTPS, whose DNS and CA are Pebble's. */
  async start({ startMullion, startPebble }, provide) {
    const [http, https] = [await freePort(), await freePort()];
    const pebble = await startPebble({ httpPort: http });
    await provide(async ({ auth = OWNED, server = {}, tls = () => ({}) } = {}) => {
      const mullion = await startMullion(
        { auth, server: { ...server, tls: { acme_directory: pebble.directory, ...tls(pebble) } } },
        { env: pebble.env },
      );
      const session = await sessionOf(mullion.origin, 'owner');
      const api = (method: string, path: string, body?: object) => mullion.api(method, `/api/${path}`, body, session);
      const stored = async () => (await api('GET', 'settings')).body.server;
      const place = { domain: NAME, gateway_listen: `127.0.0.1:${https}`, gateway_http_listen: `127.0.0.1:${http}` };
      return { pebble, http, https, api, stored, place, old: mullion.origin, origin: `https://${NAME}:${https}` };
    });
  },

  /** A browser on a device that has installed this root, and checks certificates as any does. */
  async trusting({ playwright, launchOptions }, provide, testInfo) {
    let browser: Browser | undefined;
    await provide(async (root: string) => {
      const HOME = testInfo.outputPath('home');
      const folder = join(HOME, '.pki/nssdb');
      mkdirSync(folder, { recursive: true });
      execFileSync('certutil', ['-d', `sql:${folder}`, '-N', '--empty-password']);
      execFileSync('certutil', ['-d', `sql:${folder}`, '-A', '-a', '-n', 'root', '-t', 'C,,'], { input: root });
      browser = await playwright.chromium.launch({ ...launchOptions, env: { ...process.env, HOME } });
      return (await browser.newContext()).newPage();
    });
    await browser?.close();
  },
});

async function openGuide(page: Page, origin: string, entry = 'Turn on HTTPS') {
  await signIn(page, origin, 'owner');
  await page.goto(`${origin}/settings/gateway`);
  await page.waitForFunction(() => history.state);
  await button(page, entry).click();
  return dialog(page, 'Turn on HTTPS');
}

async function check(guide, { domain, gateway_listen, gateway_http_listen }) {
  await field(guide, 'Name').fill(domain);
  await guide.getByText('Ports', { exact: true }).click();
  await field(guide, 'Listen for HTTPS on').fill(gateway_listen);
  await field(guide, 'Listen for HTTP on').fill(gateway_http_listen);
  await button(guide, 'Check the name').click();
}

const isOpen = (port: number) => ask(port, '/.mullion/reached').then(Boolean, () => false);

test('an admin turns on HTTPS with a CA that checks by HTTP, and signs in at the new name', async ({
  start,
  startBackend,
  trusting,
}) => {
  test.slow();
  const { pebble, http, place, old, origin, stored, api } = await start({ server: { public_url: 'http://old.test' } });
  const wiki = await startBackend((_, response) =>
    response.setHeader('content-type', 'text/html').end('<h1>Pages</h1>'),
  );
  await api('POST', 'apps', { name: 'Wiki', url: wiki.origin, proxy: true });
  const page = await trusting(await pebble.root());
  const guide = await openGuide(page, old);
  await audit(page, 'the name', field(guide, 'Name'));
  await check(guide, place);
  await expect(guide).toContainText(`${NAME} resolves to 127.0.0.1, which the internet cannot reach.`);
  await expect(guide).toContainText('Names under it resolve there too.');
  await expect(guide).toContainText(`Mullion answers on port ${http}`);
  await expect(guide.getByRole('radio', { name: /by HTTP Proposed/ })).toBeChecked();
  await audit(page, 'the way', guide.getByText(`This browser reaches Mullion at http://${NAME}:${http}`));

  await button(guide, 'Get certificate').click();
  await expect(guide).toContainText(/Pebble .* has issued a certificate/, PATIENTLY);
  await audit(page, 'the certificate', guide.getByText(`This browser reaches ${origin}`));
  await button(guide, 'Next').click();
  await audit(page, 'the move', guide.getByText(`This browser reaches names under ${NAME}`));
  await expect(guide).toContainText(`You will sign in again at ${origin}`);
  await expect(guide).toContainText('http://old.test, will be cleared');
  await field(guide, 'Move every proxied app to its own name').check();
  expect((await stored()).tls.domain).toBeUndefined();

  await button(guide, 'Save and move there').click();
  await page.waitForURL(`${origin}/signin*`);
  await submitPassword(page, 'owner');
  await expect(page.getByText(`HTTPS is on at ${NAME}`)).toBeVisible();
  await expect(button(page, 'Turn on HTTPS')).toBeHidden();
  const server = await stored();
  expect(server).toMatchObject({ tls: { domain: NAME, issuer: 'acme' }, apps_domain: NAME, isolate_apps: true });
  expect(server.public_url).toBeUndefined();

  const states = async () => (await api('GET', 'certificates')).body.map(({ state }) => state);
  await expect.poll(states, PATIENTLY).toEqual(['valid', 'valid']);
  await page.goto(`${origin}/#wiki`);
  await expect(page.frameLocator('iframe[title="Wiki"]').getByText('Pages')).toBeVisible();
  expect(page.frames().map((frame) => URL.parse(frame.url())?.hostname)).toContain(`wiki.${NAME}`);
});

test('a stored DNS provider is proposed, and proves the name', async ({ start, trusting }) => {
  const { pebble, place, old, origin, stored } = await start({ tls: ({ dns }) => ({ dns }) });
  const page = await trusting(await pebble.root());
  const guide = await openGuide(page, old);
  await check(guide, place);
  await expect(guide.getByRole('radio', { name: /by DNS Proposed/ })).toBeChecked();
  await button(guide, 'Get certificate').click();
  await button(guide, 'Next').click(PATIENTLY);
  await field(guide, 'Let apps have names under it').uncheck();
  await button(guide, 'Save and move there').click();
  await page.waitForURL(`${origin}/signin*`);
  expect(pebble.hookCalls()).toContain(`present _acme-challenge.${NAME}.`);
  const server = await stored();
  expect([server.tls.dns.provider, server.apps_domain]).toEqual(['hook', undefined]);
});

test('the guide takes a name server and its key, and says what is wrong with a key', async ({
  page,
  startMullion,
  startPebble,
}) => {
  const bind = await launchBind({ 'home.test': {} });
  try {
    const [http, https] = [await freePort(), await freePort()];
    const pebble = await startPebble({ httpPort: http, nameServer: bind.server });
    const dns = { provider: 'cloudflare', token: 'for-cloudflare', resolvers: [bind.server] };
    const { origin } = await startMullion(
      { auth: OWNED, server: { tls: { acme_directory: pebble.directory, dns } } },
      { env: pebble.env },
    );
    const guide = await openGuide(page, origin);
    await check(guide, {
      domain: NAME,
      gateway_listen: `127.0.0.1:${https}`,
      gateway_http_listen: `127.0.0.1:${http}`,
    });
    await field(guide, 'Write the DNS record').selectOption('duckdns');
    await expect(field(guide, 'DuckDNS API token')).toHaveValue('');

    async function order(secret: string) {
      await field(guide, 'Write the DNS record').selectOption('rfc2136');
      await field(guide, 'Name server').fill(bind.server);
      await field(guide, 'TSIG key name').fill('sha256-key');
      await field(guide, 'TSIG secret').fill(secret);
      await button(guide, 'Get certificate').click();
    }
    await order('');
    await expect(guide.getByText('This is required.')).toBeVisible();
    await order('d3Jvbmc=');
    await expect(guide.getByText('has another secret for the key')).toBeVisible(PATIENTLY);
    await button(guide, 'Back').click();
    await order(bind.secret);
    await expect(guide.getByText(`has issued a certificate for ${NAME}`)).toBeVisible(PATIENTLY);
  } finally {
    await bind.stop();
  }
});

test('with the local CA, the move waits for a browser that has installed the root', async ({
  page,
  start,
  trusting,
}) => {
  const { place, old, origin, stored } = await start({ tls: () => ({ acme_directory: LETS_ENCRYPT }) });
  const guide = await openGuide(page, old);
  await check(guide, place);
  await expect(guide).toContainText('only the local CA can');
  await expect(guide.getByRole('radio')).toHaveCount(1);
  await button(guide, 'Get certificate').click();
  await expect(guide).toContainText('does not trust the local CA yet');
  await expect(button(guide, 'Next')).toBeHidden();
  expect((await stored()).tls).toMatchObject({ issuer: 'acme' });

  const [root] = await Promise.all([page.waitForEvent('download'), guide.getByText('Download root').click()]);
  const restarted = await trusting(readFileSync(await root.path(), 'utf8'));
  const resumed = await openGuide(restarted, old, 'Go on with HTTPS');
  await button(resumed, 'Next').click();
  await button(resumed, 'Save and move there').click();
  await restarted.waitForURL(`${origin}/signin*`);
  expect((await stored()).tls).toMatchObject({ domain: NAME, issuer: 'internal' });
});

test('a name that does not resolve and an order that is refused give their causes, and Cancel leaves no trace', async ({
  page,
  start,
}) => {
  const { pebble, http, place, old, stored, api } = await start();
  const before = await stored();
  await pebble.resolveTo('');
  const guide = await openGuide(page, old);
  await check(guide, place);
  await expect(guide).toContainText(`${NAME} does not resolve on this server: DNS has no address for it.`);
  await expect(guide).toContainText(`add a DNS record for *.${NAME}`);
  await button(guide, 'Get certificate').click();
  await expect(guide.getByRole('alert')).toHaveText('This is required.');

  await guide.getByRole('radio', { name: 'by HTTP' }).check();
  await expect(guide).toContainText('The CA must find the name in DNS');
  await button(guide, 'Get certificate').click();
  await expect(guide).toContainText(new RegExp(`No certificate was issued.*${NAME}`), PATIENTLY);
  expect((await api('POST', 'https/finish', {})).status).toBe(409);

  // Once the cause is mended, the order does not wait for its turn to be tried again.
  await pebble.resolveTo('127.0.0.1');
  await button(guide, 'Back').click();
  await button(guide, 'Check again').click();
  await expect(guide).toContainText(`${NAME} resolves to 127.0.0.1`);
  await button(guide, 'Get certificate').click();
  await expect(guide).toContainText('does not trust the certificate', PATIENTLY);

  await button(guide, 'Cancel').click();
  await expect(button(page, 'Turn on HTTPS')).toBeVisible();
  expect(await stored()).toEqual(before);
  expect((await api('GET', 'certificates')).body).toEqual([]);
  expect(await isOpen(http)).toBe(false);
});

test('a port that is taken stops the guide until another is chosen', async ({ page, start, startBackend }) => {
  const { place, old, api } = await start();
  const { port } = await startBackend();
  const guide = await openGuide(page, old);
  await check(guide, { ...place, gateway_listen: `127.0.0.1:${port}` });
  await expect(guide).toContainText(`Cannot listen on 127.0.0.1:${port}: the port is in use.`);
  await expect(button(guide, 'Get certificate')).toBeHidden();
  expect((await api('POST', 'https/order', { way: 'local' })).status).toBe(409);

  await button(guide, 'Back').click();
  await check(guide, { ...place, gateway_http_listen: `127.0.0.1:${port}` });
  await expect(button(guide, 'Get certificate')).toBeVisible();
  await expect(guide).toContainText('the port is in use');
  await expect(guide.getByRole('radio', { name: 'by HTTP' })).toBeHidden();
});

test('a browser that does not find the name is told so', async ({ page, start }) => {
  const { place, old } = await start();
  await page.route(
    ({ hostname }) => hostname === NAME,
    (route) => route.abort('namenotresolved'),
  );
  const guide = await openGuide(page, old);
  await check(guide, place);
  await expect(guide).toContainText('This browser does not reach Mullion');
  await guide.getByRole('radio', { name: 'Local CA' }).check();
  await button(guide, 'Get certificate').click();
  await expect(guide).toContainText('Check this device’s DNS');
  await expect(button(guide, 'Next')).toBeHidden();
});

test('a trial takes nothing from a gated site, and a save waits until people could sign in', async ({
  start,
  startBackend,
}) => {
  const { origin: backend_url } = await startBackend();
  const { http, place, api, old } = await start();
  const { domain: _, ...listeners } = place;
  await api('PATCH', 'settings', { server: listeners });
  await api('POST', 'sites', { domain: 'wiki.home.test', backend_url, tls: 'none', require_auth: true });
  const visit = async () => {
    const { status, headers } = await ask(http, '/', { headers: { host: 'wiki.home.test', accept: 'text/html' } });
    return `${status} ${headers.location?.split('?')[0]}`;
  };
  const before = await visit();

  const refusal = async (changes: object) => (await api('POST', 'https/trial', { ...place, ...changes })).body.fields;
  expect(await refusal({ domain: 'wiki.home.test' })).toEqual({ domain: 'is taken by a site or an app' });
  expect(await refusal({ domain: '127.0.0.1' })).toHaveProperty('domain');
  expect(await refusal({ gateway_http_listen: `127.0.0.1:${await freePort()}` })).toHaveProperty('gateway_http_listen');
  await api('POST', 'https/trial', place);
  expect((await api('POST', 'https/order', { way: 'local' })).body.certificate.state).toBe('valid');
  expect(await visit()).toBe(before);

  const oidc = { enabled: true, issuer_url: backend_url, client_id: 'mullion' };
  await api('PATCH', 'settings', { auth: { oidc: { ...oidc, redirect_url: `${old}/api/auth/oidc/callback` } } });
  expect((await api('POST', 'https/finish', {})).body.error).toContain(`send people back to ${old}`);
  await api('PATCH', 'settings', { auth: { oidc } });
  expect((await api('POST', 'https/finish', {})).status).toBe(204);
  expect(await visit()).toContain(`https://${NAME}`);
  expect((await api('GET', 'https/trial')).body).toBeNull();
  expect((await api('POST', 'https/trial', place)).status).toBe(409);
});
