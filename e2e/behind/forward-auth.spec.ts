import { parse } from 'yaml';
import { visit } from '../access/other-hosts';
import { expect, test } from '../support';
import { account, sessionOf, submitPassword } from '../support/sign-in';
import { runProxy, snippetsUnder } from './front-proxies';

const PAGE = 'forward-auth.md';
const { auth } = parse(
  snippetsUnder('Mullion’s sign-in for another proxy', PAGE)[0].replaceAll('example.com', 'other.test'),
);
const users = [account('zoë', 'user', { groups: ['family', 'kids'], email: 'zoe@other.test' })];
const config = (port) => ({
  server: { public_url: `http://dash.home.test:${port}` },
  auth: { ...auth, method: 'builtin', users },
});

const SITES = {
  nginx: (snippet, port) => `server { listen 127.0.0.1:${port}; server_name wiki.other.test; ${snippet} }`,
  Caddy: (snippet, port) => snippet.replace('wiki.example.com', `http://wiki.other.test:${port}`),
};

for (const name of ['nginx', 'Caddy'] as const) {
  test(`${name} lets in whoever has signed in to Mullion`, async ({ page, context, startMullion, startBackend }) => {
    const backend = await startBackend('<h1>Inside</h1>');
    const mullion = await startMullion(config);
    const snippet = snippetsUnder(name, PAGE)[0]
      .replace('min_role=user', 'min_role=user&preflight=allow')
      .replaceAll(':8080', `:${mullion.port}`)
      .replace(':3000;', `:${backend.port};`)
      .replace(':3000\n', `:${backend.port}\n`);
    const front = await runProxy(name, ({ port }) => SITES[name](snippet, port));
    const wiki = `http://wiki.other.test:${front.port}`;
    try {
      await page.goto(`${wiki}/page?groups=none&b`);
      await submitPassword(page, 'zoë');
      await expect(page.getByRole('heading')).toHaveText('Inside');
      expect(page.url()).toBe(`${wiki}/page?groups=none&b`);

      const pass = (await context.cookies(wiki)).map(({ name, value }) => `${name}=${value}`).join('; ');
      const own = { 'remote-name': 'Root', remote_groups: 'admins' };
      await visit(`${wiki}/save`, pass, { method: 'POST', body: 'text', headers: own });
      const { headers } = backend.requests.find(({ url }) => url === '/save')!;
      expect(Buffer.from(String(headers['remote-user']), 'latin1').toString()).toBe('zoë');
      expect([headers['remote-groups'], headers['remote-name'] ?? '']).toEqual(['family,kids', '']);
      expect(headers).not.toHaveProperty('remote_groups');

      const preflight = { 'access-control-request-method': 'POST', accept: '*/*' };
      const forged = { ...preflight, 'x-original-method': 'OPTIONS', 'x-forwarded-method': 'OPTIONS' };
      expect((await visit(wiki, '', { method: 'OPTIONS', headers: preflight })).status).toBe(200);
      expect((await visit(wiki, '', { method: 'DELETE', headers: forged })).status).toBe(401);

      await page.goto(`http://dash.home.test:${mullion.port}/healthz`);
      await page.evaluate(() => fetch('/api/auth/signout', { method: 'POST', body: '{}' }));
      expect((await visit(wiki, pass, { headers: { accept: '*/*' } })).status).toBe(401);
    } finally {
      await front.stop();
    }
  });
}

test('the check applies its rules, and believes only what a trusted proxy itself says', async ({ startMullion }) => {
  const mullion = await startMullion(config);
  const session = await sessionOf(mullion.origin, 'zoë');
  const statusOf = async (query, headers = {}) =>
    (
      await mullion.api('GET', `/api/auth/verify${query}`, undefined, {
        'x-original-url': 'http://wiki.other.test/',
        ...headers,
      })
    ).status;

  const queries = ['', '?groups=x,Family', '?groups=x', '?min_role=admin', '?min_role=boss', '?minrole=admin'];
  expect(await Promise.all(queries.map((query) => statusOf(query, session)))).toEqual([200, 200, 403, 403, 400, 400]);
  expect(await statusOf('', { ...session, 'x-forwarded-host': 'vault.other.test' })).toBe(403);

  // Caddy sends the visitor's query where it was given none, and the visitor can also copy a misspelt rule.
  const asCaddy = async (query, headers = session) => {
    const told = {
      'x-forwarded-host': 'wiki.other.test',
      'x-forwarded-uri': `/${query}`,
      'x-forwarded-method': 'OPTIONS',
    };
    return (await mullion.api('GET', `/api/auth/verify${query}`, undefined, { ...told, ...headers })).status;
  };
  expect(await Promise.all(['?page=2', '?minrole=admin', '?group=x'].map((query) => asCaddy(query)))).toEqual([
    200, 400, 400,
  ]);
  expect(await asCaddy('?preflight=allow', { 'access-control-request-method': 'POST' })).toBe(401);
  expect(await statusOf('?any=x', { ...session, 'x-original-url': 'http://wiki.other.test/?any=x' })).toBe(400);

  await mullion.restart({ config: { auth: { method: 'forward_auth', trusted_proxies: ['127.0.0.1'] } } });
  expect(await statusOf('', { 'remote-user': 'made-up' })).toBe(401);
  await mullion.restart({ config: { auth: { method: 'none', trusted_proxies: [] } } });
  expect(await statusOf('')).toBe(403);
});
