import { once } from 'node:events';
import { connect, createServer } from 'node:net';
import { ADMIN, FORWARD_AUTH, MEMBER } from '../access/callers';
import { passFor, ticketFor, visit } from '../access/other-hosts';
import { expect, test } from '../support';
import { freePort, portRange } from '../support/ports';
import { OWNED, sessionOf } from '../support/sign-in';
import { AS_PAGE, ask } from '../support/wire';

const isOpen = (port: number) => {
  const socket = connect(port, '127.0.0.1');
  return once(socket, 'connect')
    .then(Boolean, () => false)
    .finally(() => socket.destroy());
};

const appsAt = (url: string, ...names: string[]) => names.map((name) => ({ name, url, proxy: true }));

async function portsOf({ api }) {
  const { body } = await api('GET', '/api/isolation');
  return Object.fromEntries(body.map(({ slug, origin, problem }) => [slug, problem ?? Number(new URL(origin).port)]));
}

test('ports open and close with saves, last through a restart, and are given out again last', async ({
  startMullion,
  startBackend,
}) => {
  const { origin: url } = await startBackend();
  const apps_ports = portRange(4);
  const first = parseInt(apps_ports);
  const mullion = await startMullion({ server: { apps_ports } });
  const { api } = mullion;
  const add = (name) => api('POST', '/api/apps', appsAt(url, name)[0]);
  for (const name of ['a', 'b', 'c']) await add(name);
  expect([await portsOf(mullion), await isOpen(first)]).toEqual([{}, false]);

  await api('PATCH', '/api/settings', { server: { isolate_apps: true } });
  expect(await portsOf(mullion)).toEqual({ a: first, b: first + 1, c: first + 2 });
  expect((await ask(first, '/')).text).toBe('ok');

  await api('DELETE', '/api/apps/b');
  await api('DELETE', '/api/apps/a');
  await api('PATCH', '/api/apps/c', { slug: 'renamed', isolate: false });
  expect([await portsOf(mullion), await isOpen(first), await isOpen(first + 2)]).toEqual([{}, false, false]);

  for (const name of ['d', 'e', 'f', 'g']) await add(name);
  await api('PATCH', '/api/apps/renamed', { isolate: null });
  const expected = { renamed: first + 2, d: first + 3, e: first + 1, f: first, g: expect.stringContaining(apps_ports) };
  expect(await portsOf(mullion)).toEqual(expected);
  await mullion.restart();
  expect(await portsOf(mullion)).toEqual(expected);
  expect(await ask(mullion.port, '/proxy/g/')).toMatchObject({ status: 503, text: expect.stringContaining('widen') });
});

test('a port that is taken is one app’s problem, and it can be given another', async ({
  startMullion,
  startBackend,
}) => {
  const apps_ports = portRange();
  const first = parseInt(apps_ports);
  const squatter = createServer().listen(first, '127.0.0.1');
  const apps = appsAt((await startBackend()).origin, 'a', 'b');
  const mullion = await startMullion({ server: { isolate_apps: true, apps_ports }, apps });
  const problem = `Mullion cannot open port ${first}: the port is in use.`;
  expect(await portsOf(mullion)).toEqual({ a: problem, b: first + 1 });
  expect(await ask(mullion.port, '/proxy/a/')).toMatchObject({ status: 503, text: expect.stringContaining(problem) });
  expect(mullion.log()).toContain(problem);

  await mullion.api('POST', '/api/apps/a/port');
  expect(await portsOf(mullion)).toEqual({ a: first + 2, b: first + 1 });
  squatter.close();
});

test('a port serves its app alone, and no name that is kept apart', async ({ startMullion, startBackend }) => {
  const backend = await startBackend();
  const apps_ports = portRange();
  const port = parseInt(apps_ports);
  const mullion = await startMullion((main) => ({
    server: { isolate_apps: true, apps_ports, public_url: `http://dash.home.test:${main}`, apps_domain: 'home.test' },
    apps: appsAt(backend.origin, 'a', 'b'),
  }));
  for (const path of ['/api/apps', '/proxy/b/', '/healthz']) await ask(port, path);
  expect(backend.requests.map(({ url }) => url)).toEqual(['/api/apps', '/proxy/b/', '/healthz']);
  for (const name of ['dash', 'a', 'b']) expect((await visit(`http://${name}.home.test:${port}/`)).status).toBe(404);

  const leadFrom = async (name) => (await visit(`http://${name}:${mullion.port}/proxy/a/x?y`)).headers.location;
  expect([await leadFrom('dash.home.test'), await leadFrom('nas.test'), await leadFrom('[::1]')]).toEqual([
    `http://a.home.test:${mullion.port}/x?y`,
    `http://nas.test:${port}/x?y`,
    `http://[::1]:${port}/x?y`,
  ]);
});

test('behind a tunnel with one name, the frame gets the cures and never the app', async ({
  borrowMullion,
  startBackend,
}) => {
  const backend = await startBackend();
  const { port } = await borrowMullion({
    auth: { trusted_proxies: ['127.0.0.1'] },
    server: { isolate_apps: true, apps_ports: portRange() },
    apps: appsAt(backend.origin, 'a'),
  });
  const headers = { ...AS_PAGE, 'x-forwarded-host': 'home.example.com', 'x-forwarded-proto': 'https' };
  expect(await ask(port, '/proxy/a/', { headers })).toMatchObject({
    status: 503,
    text: expect.stringContaining('apps_domain'),
  });
  expect(backend.requests).toEqual([]);
});

test('only the dashboard that led there may frame an app, whatever an app plants', async ({
  borrowMullion,
  startBackend,
}) => {
  const apps_ports = portRange();
  const { port } = await borrowMullion({
    server: { isolate_apps: true, apps_ports },
    apps: appsAt((await startBackend()).origin, 'a', 'b'),
  });
  // As if Docker published the dashboard on port 81.
  const { headers } = await ask(port, '/proxy/a/', { headers: { host: 'nas.test:81' } });
  const neighbour = new URL((await ask(port, '/proxy/b/')).headers.location!).port;
  const policyWith = async (cookie) => (await visit(headers.location!, cookie)).headers['content-security-policy'];
  expect([
    await policyWith(headers['set-cookie']![0].split(';')[0]),
    await policyWith(`mullion.dashboard=${neighbour}`),
  ]).toEqual(["frame-ancestors 'self' http://nas.test:81", `frame-ancestors 'self' http://nas.test:${port}`]);
});

test('where the session’s cookie does not reach, a pass opens one port and no other', async ({
  startMullion,
  startBackend,
}) => {
  const apps_ports = portRange();
  const [a, b] = [0, 1].map((offset) => `http://nas.test:${parseInt(apps_ports) + offset}/`);
  const server = { isolate_apps: true, apps_ports, base_path: '/dash' };
  const mullion = await startMullion({ auth: OWNED, server, apps: appsAt((await startBackend()).origin, 'a', 'b') });
  const session = await sessionOf(`${mullion.origin}/dash`, 'owner');
  const pass = await passFor(`${a}deep?x`, session);
  const renamed = pass.replace(new URL(a).port, new URL(b).port);
  expect([(await visit(a, pass)).status, (await visit(b, pass)).status, (await visit(b, renamed)).status]).toEqual([
    200, 302, 302,
  ]);

  const { link, state } = await ticketFor(`${a}.mullion/open/last/page`, session);
  expect((await visit(link, state)).headers.location).toBe(`${a}last/page`);
  const elsewhere = `http://nas.test:${await freePort()}/`;
  const asked = (await visit(a)).headers.location!.replace(encodeURIComponent(a), encodeURIComponent(elsewhere));
  expect((await visit(asked, session.cookie)).status).toBe(403);
});

test('under forward auth a port, which no proxy guards, asks the dashboard who is there', async ({
  borrowMullion,
  startBackend,
}) => {
  const backend = await startBackend();
  const apps_ports = portRange();
  const apps = [{ name: 'a', url: backend.origin, proxy: true, proxy_headers: { 'X-Role': '${role}' } }];
  await borrowMullion({ auth: FORWARD_AUTH, server: { isolate_apps: true, apps_ports }, apps });
  const address = `http://nas.test:${parseInt(apps_ports)}/`;
  const unguarded = { localAddress: '127.0.0.2' };
  expect((await visit(address, '', { ...unguarded, headers: ADMIN })).status).toBe(302);
  await visit(address, await passFor(address, MEMBER), unguarded);
  expect(backend.requests.map(({ headers }) => headers['x-role'])).toEqual(['user']);
});
