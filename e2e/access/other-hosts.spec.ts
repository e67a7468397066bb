import { once } from 'node:events';
import { WebSocket, WebSocketServer } from 'ws';
import { expect, test } from '../support';
import { account, sessionOf, submitPassword } from '../support/sign-in';
import { passFor, ticketFor, visit } from './other-hosts';

async function household({ startMullion, startBackend }, auth = {}) {
  const backend = await startBackend('<h1>Inside</h1>');
  new WebSocketServer({ server: backend.server });
  const site = (domain, more = {}) => ({
    domain,
    backend_url: backend.origin,
    tls: 'none',
    require_auth: true,
    ...more,
  });
  const mullion = await startMullion((port) => ({
    auth: { method: 'builtin', users: [account('root', 'admin'), account('ann')], ...auth },
    server: {
      public_url: `http://dash.home.test:${port}`,
      gateway_listen: '127.0.0.1:0',
      gateway_sites: [
        site('wiki.other.test', { proxy_headers: { 'X-User': '${user}' } }),
        site('vault.other.test', { min_role: 'admin' }),
      ],
    },
  }));
  const at = (name) => `http://${name}.test:${mullion.port}`;
  return { backend, mullion, wiki: at('wiki.other'), vault: at('vault.other'), dashboard: at('dash.home') };
}

test('a browser signs in to a site through the dashboard, and signing out shuts it out', async ({
  page,
  startMullion,
  startBackend,
}) => {
  const { wiki, dashboard } = await household({ startMullion, startBackend });
  await page.goto(`${wiki}/page?a=1#part`);
  await submitPassword(page, 'ann');
  await expect(page.getByRole('heading')).toHaveText('Inside');
  expect(page.url()).toBe(`${wiki}/page?a=1#part`);

  await page.goto(`${dashboard}/healthz`);
  await page.evaluate(() => fetch('/api/auth/signout', { method: 'POST', body: '{}' }));
  await page.goto(wiki);
  await expect(page.getByLabel('Username')).toBeVisible();
});

test('a pass opens one host, survives a restart, and ends with its session', async ({ startMullion, startBackend }) => {
  const { mullion, backend, wiki, vault, dashboard } = await household({ startMullion, startBackend });
  const session = await sessionOf(mullion.origin, 'ann');
  const pass = await passFor(`${wiki}/a?b=%20`, session);
  await mullion.restart();
  expect((await visit(wiki, `${pass}; own=1`)).status).toBe(200);
  expect(backend.requests.at(-1).headers).toMatchObject({ cookie: 'own=1', 'x-user': 'ann' });

  const statusOf = async (address, cookie) => (await visit(address, cookie, { headers: { accept: '*/*' } })).status;
  expect(await statusOf(vault, pass)).toBe(401);
  expect(await statusOf(`${dashboard}/api/apps`, pass)).toBe(401);
  expect(await statusOf(`${dashboard}/api/apps`, pass.replace('.pass', '.session'))).toBe(401);
  expect(await statusOf(vault, await passFor(`${vault}/`, session))).toBe(403);

  const socket = new WebSocket(`ws://127.0.0.1:${mullion.port}`, {
    headers: { host: new URL(wiki).host, cookie: pass },
  });
  await once(socket, 'open');
  await Promise.all([once(socket, 'close'), mullion.api('POST', '/api/auth/signout', {}, session)]);
  expect(await statusOf(wiki, pass)).toBe(401);
});

test('a ticket works once, on its host, for its browser, and never leads elsewhere', async ({
  startMullion,
  startBackend,
}) => {
  const { mullion, wiki, vault, dashboard } = await household({ startMullion, startBackend });
  const session = await sessionOf(mullion.origin, 'root');
  const [spent, moved, shared, cookieless] = await Promise.all([1, 2, 3, 4].map(() => ticketFor(wiki, session)));

  expect((await visit(spent.link, spent.state)).status).toBe(302);
  expect((await visit(spent.link, spent.state)).status).toBe(403);
  expect((await visit(moved.link.replace(wiki, vault), moved.state)).status).toBe(403);
  expect((await visit(shared.link, spent.state)).status).toBe(403);
  expect((await visit(cookieless.link)).text).toContain('cookie did not come back');

  const odd = await ticketFor(`${wiki}//foreign.test/`, session);
  expect((await visit(odd.link, odd.state)).headers.location).toBe(`${wiki}/`);
  for (const to of [
    'http://foreign.test/',
    'http://wiki.other.test@foreign.test/',
    'ftp://wiki.other.test/',
    dashboard,
  ]) {
    const query = new URLSearchParams({ to, state: 'a'.repeat(43) });
    const { status, headers } = await visit(`${dashboard}/api/auth/ticket?${query}`, session.cookie);
    expect([status! >= 400, headers.location], to).toEqual([true, undefined]);
  }
});

test('whoever a proxy vouches for on the dashboard gets a pass too', async ({ startMullion, startBackend }) => {
  const auth = { method: 'forward_auth', trusted_proxies: ['127.0.0.1'] };
  const { backend, wiki } = await household({ startMullion, startBackend }, auth);
  const pass = await passFor(`${wiki}/`, { 'remote-user': 'bea' });
  await visit(wiki, pass, { headers: { 'remote-groups': 'made-up' } });
  expect(backend.requests.at(-1).headers['x-user']).toBe('bea');
  expect(backend.requests.at(-1).headers['remote-groups']).toBeUndefined();
});
