import { execFileSync } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync } from 'node:fs';
import type { RequestListener } from 'node:http';
import { createServer, type AddressInfo, type Socket } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { WebSocket, WebSocketServer } from 'ws';
import { passFor } from '../access/other-hosts';
import { expect, test as base } from '../support';
import { launchBackend } from '../support/backend';
import { freePort, launchMullion } from '../support/mullion';
import { portRange } from '../support/ports';
import { account, PASSWORD, sessionOf } from '../support/sign-in';
import { ask, open, type Options } from '../support/wire';

export { expect };

/** How each door's destination is saved, and where it is then found. `fields` are in an app's keys. */
const DOORS = {
  'under /proxy/': {
    kind: 'app',
    toFields: (name, fields) => ({ name, proxy: true, ...fields }),
    place: (name) => ({ key: name, hostname: 'dash.home.test', prefix: `/proxy/${name}`, isRewritten: true }),
  },
  'on its own host': {
    kind: 'app',
    toFields: (name, fields) => ({ name, proxy: true, proxy_mode: 'host', ...fields }),
    place: (name) => ({ key: name, hostname: `${name}.home.test`, prefix: '' }),
  },
  'isolated by name': {
    kind: 'app',
    toFields: (name, fields) => ({ name, proxy: true, isolate: true, ...fields }),
    place: (name) => ({ key: name, hostname: `${name}.home.test`, prefix: '', isRewritten: true }),
  },
  'isolated on a port': {
    kind: 'app',
    toFields: (name, fields) => ({ name, proxy: true, isolate: true, ...fields }),
    place: (name) => ({ key: name, hostname: 'nas.localhost', prefix: '', isRewritten: true, hasPort: true }),
  },
  'at a site': {
    kind: 'site',
    toFields: (name, { url, proxy_skip_tls_verify = true, ...fields }) => ({
      ...{ domain: `${name}.site.test`, tls: 'none', require_auth: true },
      ...{ backend_url: url, backend_skip_tls_verify: proxy_skip_tls_verify, ...fields },
    }),
    place: (name) => ({ key: `${name}.site.test`, hostname: `${name}.site.test`, prefix: '' }),
  },
};

/** A CA that the house trusts. */
export const AUTHORITY = { key: '', cert: '' };

async function launchHouse() {
  const folder = mkdtempSync(join(tmpdir(), 'mullion-ca-'));
  Object.assign(AUTHORITY, { key: join(folder, 'key'), cert: join(folder, 'cert') });
  const files = ['-keyout', AUTHORITY.key, '-out', AUTHORITY.cert];
  execFileSync('openssl', ['req', '-x509', '-newkey', 'rsa:2048', '-nodes', '-subj', '/CN=CA', ...files], {
    stdio: 'pipe',
  });
  const gateway_http_listen = `127.0.0.1:${await freePort()}`;
  const mullion = await launchMullion(
    (port) => ({
      health: { enabled: false },
      auth: { method: 'builtin', users: [account('root', 'admin'), account('kid')] },
      server: {
        public_url: `http://dash.home.test:${port}`,
        apps_domain: 'home.test',
        gateway_http_listen,
        apps_ports: portRange(500),
      },
    }),
    { env: { NODE_EXTRA_CA_CERTS: AUTHORITY.cert } },
  );
  const sessions = { root: await sessionOf(mullion.origin, 'root'), kid: await sessionOf(mullion.origin, 'kid') };
  async function api(method: string, path: string, body?: object) {
    const answer = await mullion.api(method, path, body, sessions.root);
    expect(answer.status, `${method} ${path}: ${JSON.stringify(answer.body)}`).toBeLessThan(300);
    return answer.body;
  }
  return { mullion, sessions, api, folder, count: 0 };
}

async function launchEcho() {
  let handler: RequestListener = (_, response) => response.end('ok');
  const backend = await launchBackend((request, response) => handler(request, response));
  new WebSocketServer({ server: backend.server }).on('connection', (socket, request) => {
    backend.requests.push(request);
    socket.on('error', () => {}).on('message', (data) => socket.send(data));
  });
  return { ...backend, serve: (next: RequestListener) => void (handler = next) };
}

/** A backend that writes its own bytes. Like many small servers it reads no body, and so takes one for the next head. */
async function launchRaw(answer: (head: string, socket: Socket) => void) {
  const heads: string[] = [];
  const sockets: Socket[] = [];
  const server = createServer((socket) => {
    let unread = '';
    sockets.push(socket.on('error', () => {}).setEncoding('latin1'));
    socket.on('data', (bytes) => {
      const parts = (unread + bytes).split('\r\n\r\n');
      unread = parts.pop()!.slice(0, 9999);
      for (const head of parts) if (socket.writable && heads.push(head)) answer(head, socket);
    });
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const stop = () => [server.close(), sockets.forEach((socket) => socket.destroy())];
  return { url: `http://127.0.0.1:${(server.address() as AddressInfo).port}`, heads, stop };
}

async function addBehind({ kind, toFields, place }, house: Awaited<ReturnType<typeof launchHouse>>, fields) {
  const { mullion, sessions, api } = house;
  const name = `n${++house.count}`;
  const { key, hostname, prefix, isRewritten = false, hasPort } = place(name);
  await api('POST', `/api/${kind}s`, toFields(name, fields));
  const isolated = hasPort && (await api('GET', '/api/isolation')).find(({ slug }) => slug === key);
  const port = isolated ? Number(new URL(isolated.origin).port) : mullion.port;
  const host = `${hostname}:${port}`;
  const origin = `http://${host}`;

  function visitor(cookie?: string) {
    const headersWith = (more) => ({ host, ...(cookie && { cookie }), ...more });
    return {
      cookie,
      ask: (path: string, { headers, ...options }: Options = {}) =>
        ask(port, prefix + path, { ...options, headers: headersWith(headers) }),
      open: (path: string, { headers, ...options }: Options = {}) =>
        open(port, prefix + path, { ...options, headers: headersWith(headers) }),
      async socket(path = '/live') {
        const socket = new WebSocket(`ws://127.0.0.1:${port}${prefix}${path}`, { headers: headersWith({}) });
        await once(
          socket.on('error', () => {}),
          'open',
        );
        return socket;
      },
    };
  }

  const cookieOf = (user) =>
    prefix || hasPort
      ? sessions[user].cookie
      : passFor(`${origin}${fields.proxy_mode === 'prefix' ? `/proxy/${key}` : ''}/`, sessions[user]);
  return {
    ...{ kind, key, host, origin, port, prefix, isRewritten },
    kid: visitor(await cookieOf('kid')),
    root: visitor(await cookieOf('root')),
    stranger: visitor(),
    /** On a port, an app's cookies have names of their own in the browser. */
    async inBrowser(pair: string) {
      const id = hasPort && /"owner":(\d+)/.exec((await visitor(sessions.root.cookie).ask('/.mullion/a.js')).text)?.[1];
      return id ? `mullion.${id}~${pair}` : pair;
    },
    change: (changes: object) => api('PATCH', `/api/${kind}s/${key}`, changes),
    remove: () => api('DELETE', `/api/${kind}s/${key}`),
  };
}

interface Fixtures {
  door: keyof typeof DOORS;
  backend: Awaited<ReturnType<typeof launchEcho>>;
  rawBackend: typeof launchRaw;
  /** Puts `backend`, or what `url` names, behind the door. */
  add: (fields?: object) => ReturnType<typeof addBehind>;
}

export const test = base.extend<Fixtures, { house: Awaited<ReturnType<typeof launchHouse>> }>({
  house: [
    // eslint-disable-next-line no-empty-pattern -- Playwright reads a fixture's needs from this pattern.
    async ({}, use) => {
      const house = await launchHouse();
      await use(house);
      await house.mullion.dispose();
      rmSync(house.folder, { recursive: true });
    },
    { scope: 'worker' },
  ],
  door: 'under /proxy/',
  // eslint-disable-next-line no-empty-pattern -- As above.
  async backend({}, use) {
    const backend = await launchEcho();
    await use(backend);
    await backend.stop();
  },
  // eslint-disable-next-line no-empty-pattern -- As above.
  async rawBackend({}, use) {
    let started;
    await use(async (answer) => (started = await launchRaw(answer)));
    started?.stop();
  },
  async add({ house, door, backend }, use) {
    // An admin's proof lasts five minutes, and a worker longer.
    await house.api('POST', '/api/account/proof', { password: PASSWORD });
    await use((fields) => addBehind(DOORS[door], house, { url: backend.origin, ...fields }));
  },
});

/** Declares the same tests once for each door. */
export function atEveryDoor(declare: () => void): void {
  for (const door of Object.keys(DOORS) as Fixtures['door'][])
    test.describe(door, () => {
      test.use({ door });
      declare();
    });
}
