import { Agent } from 'node:http';
import { text } from 'node:stream/consumers';
import { AS_PAGE, AS_UPGRADE } from '../support/wire';
import { atEveryDoor, expect, test } from './doors';

const FORWARDED = ['x-forwarded-for', 'x-real-ip', 'x-forwarded-host', 'x-forwarded-proto'];

atEveryDoor(() => {
  test('the backend is told of the real visitor, or with forwarded_headers off of nobody', async ({ add, backend }) => {
    const { kid, change } = await add();
    const claims = Object.fromEntries(FORWARDED.map((name) => [name, '203.0.113.9']));
    async function told() {
      for (const kind of [{}, AS_UPGRADE])
        await kid.ask('/', { localAddress: '127.0.0.2', headers: { ...claims, ...kind } });
      return backend.requests.splice(0).map(({ headers }) => FORWARDED.flatMap((name) => headers[name] ?? []));
    }
    const seen = await told();
    await kid.ask('/');
    const { host } = backend.requests.pop()!.headers;
    expect(seen).toEqual(Array(2).fill(['127.0.0.2', '127.0.0.2', host, 'http']));
    await change({ forwarded_headers: false });
    expect(await told()).toEqual([[], []]);
  });

  test('reads share a connection, and any other request has one to itself', async ({ add, backend }) => {
    const { kid } = await add();
    const withBody = { body: 'a', headers: { 'content-length': 1 } };
    for (const options of [{}, { method: 'POST' }, { method: 'DELETE' }, withBody, { method: 'OPTIONS' }])
      await kid.ask('/', options);
    const sockets = backend.requests.map(({ socket }) => socket);
    expect(sockets.map((socket) => sockets.indexOf(socket))).toEqual([0, 1, 2, 3, 0]);
  });

  test('a read whose kept connection turns out dead is sent again', async ({ add, backend }) => {
    const { kid } = await add();
    await kid.ask('/warm');
    const kept = backend.requests[0].socket;
    backend.serve(({ socket }, response) => (socket === kept ? socket.destroy() : response.end('ok')));
    expect((await kid.ask('/read')).text).toBe('ok');
    expect(backend.requests.map(({ url }) => url)).toEqual(['/warm', '/read', '/read']);
  });

  test('a connection that Negotiate has signed in is kept for its client', async ({ add, backend }) => {
    const { kid } = await add();
    const agent = new Agent({ keepAlive: true, maxSockets: 1 });
    await kid.ask('/', { agent, headers: { authorization: 'Negotiate proof' } });
    await kid.ask('/');
    await kid.ask('/', { agent });
    agent.destroy();
    const sockets = backend.requests.map(({ socket }) => socket);
    expect(sockets.map((socket) => sockets.indexOf(socket))).toEqual([0, 1, 0]);
  });

  test('an upgrade with a body is an ordinary request', async ({ add, backend }) => {
    const { kid } = await add();
    backend.serve(async (request, response) => response.end(`${request.headers.upgrade} ${await text(request)}`));
    const headers = { ...AS_UPGRADE, 'content-length': 5 };
    expect((await kid.ask('/', { method: 'POST', body: 'hello', headers })).text).toBe('undefined hello');
  });

  test('TRACE is refused as an upgrade too', async ({ add, backend }) => {
    const { kid } = await add();
    expect((await kid.ask('/', { method: 'TRACE', headers: AS_UPGRADE })).status).toBe(405);
    expect(backend.requests).toEqual([]);
  });

  test('an event stream is never compressed', async ({ add, backend }) => {
    const { kid } = await add();
    const events = 'data: a\n\n'.repeat(500);
    backend.serve((_, response) => response.writeHead(200, { 'content-type': 'text/event-stream' }).end(events));
    expect((await kid.ask('/events', { headers: { 'accept-encoding': 'gzip' } })).text).toBe(events);
  });

  test('a loop ends at the fifth visit to an address or the 16th in a chain, and no sooner', async ({
    add,
    backend,
  }) => {
    const { kid } = await add();
    async function statusesAlong(paths: string[]) {
      const statuses = [];
      for (const [index, path] of paths.entries()) {
        backend.serve((_, response) => response.writeHead(302, { location: paths[index + 1] ?? '/end' }).end());
        statuses.push((await kid.ask(path, { headers: AS_PAGE })).status);
      }
      return statuses;
    }
    expect(await statusesAlong(Array(5).fill('/same'))).toEqual([...Array(4).fill(302), 508]);
    const chain = Array.from({ length: 16 }, (_, step) => `/step${step}`);
    expect(await statusesAlong(chain)).toEqual([...Array(15).fill(302), 508]);
  });

  test('a request is logged when it ends, as 499 if its client left before any answer', async ({
    add,
    backend,
    house,
  }) => {
    const { kid, kind, key } = await add();
    const logged = () => house.api('GET', `/api/gateway/log?${kind}=${key}&text=/slow`);
    const client = new AbortController();
    backend.serve(() => {});
    const asked = kid.ask('/slow', { signal: client.signal }).catch(() => {});
    await expect.poll(() => backend.requests.length).toBe(1);
    expect(await logged()).toEqual([]);
    client.abort();
    await asked;
    await expect.poll(logged).toMatchObject([{ status: 499 }]);
  });
});
