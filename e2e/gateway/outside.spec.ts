import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { connect, createServer } from 'node:net';
import { text } from 'node:stream/consumers';
import { connect as connectTls } from 'node:tls';
import { runProxy } from '../behind/front-proxies';
import { freePort } from '../support/mullion';
import { ask } from '../support/wire';
import { expect, HOME, RELAY, test } from './yard';

const from = (localAddress: string, port: number) =>
  connect({ host: '127.0.0.1', port, localAddress }).on('error', () => {});
const answerTo = (socket, sent: string) => (socket.write(sent), text(socket).catch(() => ''));
const tellAddress = ({ headers }, response) => response.end(headers['x-forwarded-for']);

const haproxyTo = (port: number, send: string) =>
  runProxy(
    'HAProxy',
    (own) => `listen relay
    mode tcp
    timeout connect 5s
    timeout client 30s
    timeout server 30s
    bind 127.0.0.1:${own.port}
    server mullion 127.0.0.1:${port} source ${RELAY} ${send}\n`,
  );

test('from outside nobody is at home, and no header is believed', async ({ yard, startBackend }) => {
  const { https, outside } = yard.ports;
  const backend_url = (await startBackend(tellAddress)).origin;
  const guest = await yard.site({
    tls: 'internal',
    backend_url,
    require_auth: true,
    trusted_networks: [HOME, '203.0.113.7'],
  });
  const listed = await yard.site({ tls: 'internal', backend_url, allowed_ips: [HOME, '203.0.113.7'] });
  const statuses = (port, options) =>
    Promise.all([guest, listed].map(async (site) => (await site.askSecurely(port, options)).status));
  expect([await statuses(https, { localAddress: HOME }), await statuses(outside, { localAddress: HOME })]).toEqual([
    [200, 200],
    [401, 403],
  ]);

  expect((await (await yard.site({ tls: 'internal', backend_url })).askSecurely(outside)).text).toBe('192.0.2.1');

  await yard.prove();
  await yard.api('PATCH', '/api/settings', { auth: { trusted_proxies: ['127.0.3.3'] } });
  const claim = { localAddress: '127.0.3.3', headers: { 'x-forwarded-for': '203.0.113.7' } };
  expect([await statuses(https, claim), await statuses(outside, claim)]).toEqual([
    [200, 200],
    [401, 403],
  ]);

  const named = (visitor) => ({
    agent: undefined,
    createConnection({ servername }) {
      const socket = from(RELAY, outside);
      socket.write(`PROXY TCP4 ${visitor} 127.0.0.1 1 2\r\n`);
      return connectTls({ socket, servername, ca: yard.ca });
    },
  });
  expect([await statuses(outside, named('203.0.113.7')), await statuses(outside, named(HOME))]).toEqual([
    [401, 200],
    [401, 403],
  ]);
});

test('a forward-auth proxy’s address vouches for nobody from outside', async ({ startMullion }) => {
  const outside = await freePort();
  const { dataFolder } = await startMullion({
    auth: { method: 'forward_auth', trusted_proxies: ['127.0.0.1'], forward_auth_admin_groups: ['admins'] },
    server: {
      outside_listen: `127.0.0.1:${outside}`,
      gateway_listen: `127.0.0.1:${await freePort()}`,
      tls: { domain: 'dash.test', issuer: 'internal' },
    },
  });
  const socket = connectTls({
    host: '127.0.0.1',
    port: outside,
    servername: 'dash.test',
    ca: readFileSync(`${dataFolder}/ca/root.crt`),
  });
  const head =
    'GET /api/settings HTTP/1.1\r\nHost: dash.test\r\nRemote-User: root\r\nRemote-Groups: admins\r\nConnection: close\r\n\r\n';
  expect(await answerTo(socket, head)).toMatch(/^HTTP\/1.1 401/);
});

for (const send of ['send-proxy', 'send-proxy-v2'])
  test(`HAProxy’s ${send} names the visitor, over HTTP and HTTPS`, async ({ yard, startBackend }) => {
    const fields = { backend_url: (await startBackend(tellAddress)).origin, allowed_ips: [HOME] };
    const [plain, secure] = [await yard.site(fields), await yard.site({ ...fields, tls: 'internal' })];
    const [toPlain, toSecure] = [await haproxyTo(yard.ports.http, send), await haproxyTo(yard.ports.https, send)];
    try {
      expect((await ask(toPlain.port, '/', { localAddress: HOME, headers: { host: plain.domain } })).text).toBe(HOME);
      expect((await secure.askSecurely(toSecure.port, { localAddress: HOME })).text).toBe(HOME);
      expect((await secure.askSecurely(toSecure.port)).status).toBe(403);
    } finally {
      await Promise.all([toPlain.stop(), toSecure.stop()]);
    }
  });

test('a relay must send its header, and one that names nobody is not at home', async ({ yard, startBackend }) => {
  const site = await yard.site({ backend_url: (await startBackend()).origin, allowed_ips: [RELAY, HOME] });
  const get = `GET / HTTP/1.1\r\nHost: ${site.domain}\r\nConnection: close\r\n\r\n`;
  const statusOf = async (address, header) =>
    (await answerTo(from(address, yard.ports.http), header + get)).slice(9, 12);
  const header = `PROXY TCP4 ${HOME} 127.0.0.1 1 2\r\n`;
  expect([
    await statusOf(RELAY, header),
    await statusOf(RELAY, ''),
    await statusOf(RELAY, 'PROXY UNKNOWN\r\n'),
    await statusOf('127.0.2.3', header),
  ]).toEqual(['200', '', '403', '400']);
});

test('a client that sends no name gets the dashboard’s certificate, and an unknown name gets none', async ({
  yard,
}) => {
  async function nameShown(servername?: string) {
    const socket = connectTls({ host: '127.0.0.1', port: yard.ports.https, servername, rejectUnauthorized: false });
    const name = await once(socket, 'secureConnect').then(
      () => socket.getPeerCertificate().subject.CN,
      () => 'none',
    );
    socket.destroy();
    return name;
  }
  expect([await nameShown(), await nameShown('unknown.test')]).toEqual(['secure.test', 'none']);
});

test('a hello in two records gets the site’s certificate', async ({ yard }) => {
  const site = await yard.site({ tls: 'internal', respond: 200 });
  let cut: number;
  const splitter = createServer((client) =>
    client
      .on('error', () => {})
      .once('data', (hello) => {
        const server = from(HOME, yard.ports.https);
        for (const piece of [hello.subarray(5, cut), hello.subarray(cut)])
          server.write(Buffer.of(...hello.subarray(0, 3), piece.length >> 8, piece.length & 0xff, ...piece));
        client.pipe(server).pipe(client);
      }),
  );
  await once(splitter.listen(0, '127.0.0.1'), 'listening');
  for (cut of [60, 150, 210, 300]) expect((await site.askSecurely(splitter.address().port)).status, `${cut}`).toBe(200);
  splitter.close();
});

test('an address gets its share of connections, and more once it has closed some', async ({ yard }) => {
  const site = await yard.site({ respond: 200 });
  const localAddress = '127.0.4.4';
  await yard.api('PATCH', '/api/settings', { server: { max_connections_per_address: 50 } });
  const held = Array.from({ length: 50 }, () => from(localAddress, yard.ports.http));
  await Promise.all(held.map((socket) => once(socket, 'connect')));
  const outcome = (options?: object) =>
    site.ask('/', options).then(
      ({ status }) => status,
      () => 'closed',
    );
  expect([await outcome({ localAddress }), await outcome()]).toEqual(['closed', 200]);
  for (const socket of held) socket.destroy();
  await expect.poll(() => outcome({ localAddress })).toBe(200);
  await yard.api('PATCH', '/api/settings', { server: { max_connections_per_address: null } });
});

test('no save locks out the admin who makes it', async ({ yard }) => {
  const refusalOf = async (changes) =>
    Object.keys((await yard.tryApi('PATCH', '/api/settings', changes)).body.fields ?? {});
  await yard.prove();
  expect(await refusalOf({ server: { allowed_ips: [HOME] } })).toEqual(['server.allowed_ips']);
  expect(await refusalOf({ server: { proxy_protocol_from: ['127.0.0.0/8'] } })).toEqual(['server.proxy_protocol_from']);
  expect(await refusalOf({ server: { allowed_ips: ['127.0.0.1'] }, auth: { trusted_proxies: ['127.0.0.1'] } })).toEqual(
    ['auth.trusted_proxies'],
  );

  await yard.api('PATCH', '/api/settings', { server: { allowed_ips: ['127.0.0.1'] } });
  const site = await yard.site({ respond: 200 });
  const statusOf = async (path) =>
    (await ask(yard.mullion.port, path, { localAddress: HOME, headers: yard.sessions.root })).status;
  const statuses = await Promise.all(['/', '/signin', '/api/apps', '/metrics', '/healthz'].map(statusOf));
  const atSite = await site.statusesOf(['/'], { localAddress: HOME });
  await yard.api('PATCH', '/api/settings', { server: { allowed_ips: [] } });
  expect([statuses, atSite]).toEqual([[403, 403, 403, 403, 200], [200]]);
});

test.describe('TCP streams', () => {
  /** Speaks first, as SSH does, and answers only once the visitor has finished sending. */
  const counter = createServer({ allowHalfOpen: true }, (socket) => {
    let bytes = 0;
    socket.on('error', () => {}).write('hello ');
    socket.on('data', ({ length }) => (bytes += length)).on('end', () => socket.end(`${bytes}`));
  });
  let backend: string;
  test.beforeAll(async () => {
    await once(counter.listen(0, '127.0.0.1'), 'listening');
    backend = `127.0.0.1:${counter.address().port}`;
  });
  test.afterAll(() => void counter.close());

  const saveIn = (yard, ...streams) =>
    yard.api('PATCH', '/api/settings', { server: { streams } }).then(() => statusesIn(yard));
  const statusesIn = async (yard) => (await yard.api('GET', '/api/gateway')).streams;

  test('pass every byte for their own addresses, count them, and close when access ends', async ({ yard }) => {
    const port = await freePort();
    const stream = { listen: `127.0.0.1:${port}`, backend, allowed_ips: [HOME] };
    await saveIn(yard, stream);
    expect(await text(from(HOME, port).end(Buffer.alloc(5e6)))).toBe('hello 5000000');
    expect(await text(from('127.0.2.3', port))).toBe('');
    await expect
      .poll(() => statusesIn(yard))
      .toMatchObject([{ listening: true, connections: 1, refused: 1, open: 0, bytesIn: 5e6, bytesOut: 13 }]);
    expect(await text(from(RELAY, port).end(`PROXY TCP4 ${HOME} 127.0.0.1 1 2\r\nabc`))).toBe('hello 3');

    for (const next of [[{ ...stream, allowed_ips: ['127.0.0.1'] }], []]) {
      await saveIn(yard, stream);
      const open = from(HOME, port);
      await once(open, 'data');
      await Promise.all([once(open, 'close'), saveIn(yard, ...next)]);
    }
    await expect(text(from(HOME, port))).rejects.toThrow('ECONNREFUSED');
  });

  test('fail alone, say why, and never lead into Mullion', async ({ yard }) => {
    const ports = [await freePort(), await freePort(), await freePort()];
    const backends = [`127.0.0.1:${await freePort()}`, `127.0.0.1:${yard.mullion.port}`, backend];
    await saveIn(yard, ...ports.map((port, index) => ({ listen: `127.0.0.1:${port}`, backend: backends[index] })));
    const heard = await Promise.all(
      ports.map((port) => text(from(HOME, port).end('GET /healthz HTTP/1.0\r\n\r\n')).catch(() => '')),
    );
    expect(heard).toEqual(['', '', 'hello 25']);
    expect((await statusesIn(yard)).map(({ problem }) => problem)).toEqual([
      expect.stringContaining('refused'),
      expect.stringContaining('own listeners'),
      undefined,
    ]);

    for (const listen of [backend, `${yard.mullion.port}`, `${yard.ports.https}`]) {
      const { status, body } = await yard.tryApi('PATCH', '/api/settings', {
        server: { streams: [{ listen, backend }] },
      });
      expect([status, Object.keys(body.fields)]).toEqual([400, ['server.streams.0.listen']]);
    }
    await saveIn(yard);
  });
});
