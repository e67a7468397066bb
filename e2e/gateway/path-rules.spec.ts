import { once } from 'node:events';
import { WebSocket, WebSocketServer } from 'ws';
import { submitPassword } from '../support/sign-in';
import { passFor } from '../access/other-hosts';
import { AS_UPGRADE, ask } from '../support/wire';
import { expect, HOME, test } from './yard';

test('a browser signs in for one path of an open site', async ({ yard, page, startBackend }) => {
  const backend = await startBackend(({ url }, response) => response.end(`at ${url}`));
  const site = await yard.site({ backend_url: backend.origin, paths: [{ path: '/admin', min_role: 'admin' }] });
  await page.goto(`${site.origin}/`);
  await expect(page.getByText('at /')).toBeVisible();
  await page.goto(`${site.origin}/admin/users`);
  await submitPassword(page, 'root');
  await expect(page.getByText('at /admin/users')).toBeVisible();
});

test('a path’s rules hold on top of the site’s, for requests, upgrades and copies', async ({ yard, startBackend }) => {
  const backend = await startBackend();
  const site = await yard.site({
    ...{ backend_url: backend.origin, require_auth: true, trusted_networks: [HOME], auth_bypass: [{ path: '/api/*' }] },
    paths: [
      { path: '/api/admin', min_role: 'admin' },
      { path: '/api/admin/lan', allowed_ips: [HOME] },
      { path: '/api/hook', require_auth: true, trusted_networks: [HOME] },
      { path: '/api/gone', respond: 404 },
    ],
  });
  const [kid, root] = await Promise.all(['kid', 'root'].map((name) => passFor(`${site.origin}/`, yard.sessions[name])));
  const paths = ['/api/a', '/api/ADMIN', '/api/admin;x/lan', '/api/hook'];
  for (const more of [{}, AS_UPGRADE]) {
    const as = (cookie, localAddress?: string) =>
      site.statusesOf(paths, { localAddress, headers: { cookie, ...more } });
    expect([await as(''), await as('', HOME), await as(kid), await as(root), await as(root, HOME)]).toEqual([
      [200, 401, 403, 401],
      [200, 401, 401, 200],
      [200, 403, 403, 200],
      [200, 200, 403, 200],
      [200, 200, 200, 200],
    ]);
  }
  const copyTo = async (destination) =>
    (await site.ask('/api/a', { method: 'COPY', headers: { cookie: kid, destination } })).status;
  expect([await copyTo('/api/b'), await copyTo('/api/%61dmin/b'), await copyTo('/api/gone/b')]).toEqual([
    200, 403, 400,
  ]);
});

for (const rule of [{ require_auth: true }, { allowed_ips: [HOME] }, { respond: 404 }])
  test(`a new ${Object.keys(rule)} on its path closes an open socket`, async ({ yard, startBackend }) => {
    const backend = await startBackend();
    new WebSocketServer({ server: backend.server });
    const site = await yard.site({ backend_url: backend.origin });
    const socket = new WebSocket(`ws://127.0.0.1:${yard.ports.http}/live`, { headers: { host: site.domain } });
    await once(socket, 'open');
    const [[code]] = await Promise.all([once(socket, 'close'), site.change({ paths: [{ path: '/live', ...rule }] })]);
    expect(code).toBe(1006);
  });

test('a path has a count of its own, shared by its spellings and the site’s aliases', async ({
  yard,
  startBackend,
}) => {
  const backend = await startBackend();
  const paths = [{ path: '/login', rate_limit: { requests: 1, per: '1h', burst: 2 } }];
  const site = await yard.site({ backend_url: backend.origin, aliases: ['*.counted.test'], paths });
  expect(await site.statusesOf(['/login', '/LOGIN', '//login', '/'])).toEqual([200, 200, 200, 200]);
  const refusal = await ask(yard.ports.http, '/login', { headers: { host: 'a.counted.test' } });
  expect([refusal.status, Number(refusal.headers['retry-after']) > 7200]).toEqual([429, true]);
  expect((await site.ask('/login', { localAddress: HOME })).status).toBe(200);
});

test('a body over the limit never reaches the backend whole', async ({ yard, startBackend }) => {
  const whole: number[] = [];
  const backend = await startBackend((request, response) => {
    let bytes = 0;
    request.on('data', ({ length }) => (bytes += length)).on('end', () => response.end(`${whole.push(bytes)}`));
  });
  const site = await yard.site({
    backend_url: backend.origin,
    max_body: '1KB',
    paths: [{ path: '/upload', max_body: '1MB' }],
  });
  for (const headers of [{}, { 'transfer-encoding': 'chunked' }]) {
    const send = async (path, bytes) =>
      (await site.ask(path, { method: 'POST', headers, body: Buffer.alloc(bytes) })).status;
    expect([
      await send('/', 1024),
      await send('/', 1025),
      await send('/upload', 5000),
      await send('/upload', 3e6),
    ]).toEqual([200, 413, 200, 413]);
  }
  expect(whole).toEqual([1024, 5000, 1024, 5000]);
});

test('a path that is taken off on the way to the site’s backend is no way round its rules', async ({
  yard,
  startBackend,
}) => {
  const [backend_url, other] = [(await startBackend()).origin, (await startBackend()).origin];
  const site = await yard.site({
    backend_url,
    paths: [
      { path: '/admin', require_auth: true },
      { path: '/gone', respond: 410 },
      { path: '/v1', strip_path: true },
      { path: '/v2', strip_path: true, backend_url: other },
    ],
  });
  expect(await site.statusesOf(['/v1/admin', '/v1/gone', '/v1/a', '/v2/admin'])).toEqual([401, 410, 200, 200]);
});

test('a folder is copied or moved only by someone who may reach all of it', async ({ yard, startBackend }) => {
  const site = await yard.site({
    backend_url: (await startBackend()).origin,
    paths: [
      { path: '/a/admin', require_auth: true },
      { path: '/b/gone', respond: 404 },
    ],
  });
  const move = async ([from, destination]) =>
    (await site.ask(from, { method: 'MOVE', headers: { destination } })).status;
  const moves = ['/a /c', '/c /A/', '/b/ /c', '/c /b', '/a/c /b/c'].map((pair) => pair.split(' '));
  expect(await Promise.all(moves.map(move))).toEqual([401, 401, 400, 400, 200]);
});
