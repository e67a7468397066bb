import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { packageRoot } from '../../lib/basics/package-root';
import { expect, test } from '../support';
import { AS_UPGRADE, ask } from '../support/wire';
import { ADMIN, FORWARD_AUTH, MEMBER } from './callers';
import { ROUTE_RULES } from './route-rules';

const METHODS = ['GET', 'POST', 'PUT', 'PATCH', 'DELETE'];
const CATCH_ALL = '/api/[[...unknown]]';
const CALLERS = { anonymous: {}, user: MEMBER, admin: ADMIN };
const LET_IN = { public: ['anonymous', 'user', 'admin'], user: ['user', 'admin'], admin: ['admin'] };

const builtRoutes = () =>
  Object.values<string>(JSON.parse(readFileSync(join(packageRoot, '.next/app-path-routes-manifest.json'), 'utf8')))
    .filter((route) => !route.startsWith('/_'))
    .sort();

test('every route of the build has a rule', () => {
  expect([...Object.keys(ROUTE_RULES), CATCH_ALL].sort()).toEqual(builtRoutes());
});

test('every route lets in whom its rule names, and nobody else', async ({ startMullion }) => {
  const { port } = await startMullion({ auth: FORWARD_AUTH });
  for (const [route, rules] of Object.entries(ROUTE_RULES)) {
    const path = route.replace(/\[[^\]]+\]/g, 'none');
    for (const method of route.startsWith('/api/') ? METHODS : Object.keys(rules)) {
      const statusFor = async (headers) => (await ask(port, path, { method, headers })).status;
      if (!rules[method]) {
        expect(await statusFor(ADMIN), `${method} ${route} has no rule`).toBe(405);
        continue;
      }
      for (const [name, headers] of Object.entries(CALLERS)) {
        const status = await statusFor(headers);
        const label = `${method} ${route} as ${name}`;
        if (LET_IN[rules[method]].includes(name)) expect([401, 403, 405, 500], label).not.toContain(status);
        else expect(status, label).toBe(name === 'anonymous' ? 401 : 403);
      }
    }
  }
});

test('an unknown API path is a JSON 404, whatever the method', async ({ borrowMullion }) => {
  const { api, port } = await borrowMullion({ auth: FORWARD_AUTH });
  for (const path of ['/api', '/api/', '/api/nothing', '/api/apps/none/nothing', '/api/auth/nothing']) {
    for (const method of [...METHODS, 'OPTIONS']) {
      const { status, body } = await api(method, path, undefined, MEMBER);
      expect({ status, body }, `${method} ${path}`).toEqual({ status: 404, body: { error: expect.any(String) } });
    }
    const { status, headers } = await ask(port, path, { method: 'HEAD', headers: MEMBER });
    expect([status, headers['content-type']]).toEqual([404, 'application/json']);
  }
  expect((await api('GET', '/api/nothing')).status, 'a stranger cannot tell it from a known one').toBe(401);
});

test('a bad escape or an unknown method is refused in JSON', async ({ borrowMullion }) => {
  const { api } = await borrowMullion({ auth: FORWARD_AUTH });
  expect(await api('GET', '/api/apps/%zz', undefined, ADMIN)).toMatchObject({
    status: 400,
    body: { error: expect.stringContaining('%') },
  });
  expect(await api('PROPFIND', '/api/apps', undefined, ADMIN)).toMatchObject({
    status: 405,
    body: { error: expect.stringContaining('method') },
  });
});

test('what the dispatcher answers itself is guarded too', async ({ borrowMullion, startBackend }) => {
  const { origin } = await startBackend();
  const { port } = await borrowMullion({
    auth: FORWARD_AUTH,
    apps: [{ name: 'Router', url: origin, proxy: true, min_role: 'admin' }],
  });
  const statuses = (path, more = {}) =>
    Promise.all(
      Object.values(CALLERS).map(
        async (headers) => (await ask(port, path, { headers: { ...headers, ...more } })).status,
      ),
    );

  expect(await statuses('/healthz')).toEqual([200, 200, 200]);
  expect(await statuses('/api/events', AS_UPGRADE)).toEqual([401, 101, 101]);
  expect(await statuses('/api/events', { ...AS_UPGRADE, origin: 'http://other.test' })).toEqual([401, 403, 403]);
  expect(await statuses('/proxy/router/')).toEqual([401, 404, 200]);
  expect(await statuses('/proxy/router/.mullion/a.js')).toEqual([401, 404, 200]);
  expect(await statuses('/proxy/nothing/')).toEqual([401, 404, 404]);
  expect(await statuses('/nothing', { referer: `http://127.0.0.1:${port}/proxy/router/` })).toEqual([401, 404, 307]);
  expect(await statuses('/api/auth/../apps')).toEqual([400, 400, 400]);
  expect(await statuses('/api/users', { 'x-mullion-caller': '{"identity":{"role":"admin"}}' })).toEqual([
    401, 403, 200,
  ]);
});
