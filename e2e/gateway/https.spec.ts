import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { connect } from 'node:http2';
import { connect as connectTls } from 'node:tls';
import { expect, test } from '../support';
import { freePort } from '../support/mullion';
import { account, PASSWORD } from '../support/sign-in';
import { AS_PAGE } from '../support/wire';

test('the HTTPS listener takes no old TLS, and over HTTP/2 the gate holds at every door', async ({
  startMullion,
  startBackend,
}) => {
  const backend = await startBackend(({ url }, response) =>
    url === '/events'
      ? response.writeHead(200, { 'content-type': 'text/event-stream' }).write(':\n\n')
      : response.end(),
  );
  const [url, port] = [backend.origin, await freePort()];
  const mullion = await startMullion({
    health: { enabled: false },
    auth: { method: 'builtin', users: [account('root', 'admin'), account('kid')] },
    server: {
      gateway_listen: `127.0.0.1:${port}`,
      tls: { domain: 'dash.home.test', issuer: 'internal' },
      apps_domain: 'home.test',
      gateway_sites: [{ domain: 'wiki.other.test', backend_url: url, require_auth: true }],
    },
    apps: [
      { name: 'Shared', url, proxy: true },
      { name: 'Own', url, proxy: true, proxy_mode: 'host' },
    ],
  });
  const tls = { servername: 'dash.home.test', ca: readFileSync(`${mullion.dataFolder}/ca/root.crt`) };

  await test.step('TLS 1.2 is the oldest', async () => {
    async function outcomeOf(version) {
      const terms = { minVersion: version, maxVersion: version, ciphers: 'DEFAULT:@SECLEVEL=0' };
      const socket = connectTls({ host: '127.0.0.1', port, ...tls, ...terms });
      const outcome = await once(socket, 'secureConnect').then(
        () => socket.getProtocol(),
        ({ code }) => code,
      );
      socket.destroy();
      return outcome;
    }
    expect([await outcomeOf('TLSv1.2'), await outcomeOf('TLSv1.1')]).toEqual([
      'TLSv1.2',
      'ERR_SSL_TLSV1_ALERT_PROTOCOL_VERSION',
    ]);
  });

  const connection = connect(`https://127.0.0.1:${port}`, tls);
  async function ask(address: string, more = {}, body?: object) {
    const { host, pathname, search } = new URL(address);
    const stream = connection.request({ ':authority': host, ':path': pathname + search, ...more });
    const closed = new Promise((resolve) => stream.on('error', () => {}).on('close', resolve));
    const [headers] = await once(body ? stream.end(JSON.stringify(body)) : stream, 'response');
    stream.resume();
    return { status: headers[':status'], headers, closed };
  }

  /** Checks the attributes of the cookie that an answer sets, and gives it as a browser would send it. */
  function cookieOf({ headers }, name: string) {
    const [pair, ...attributes] = headers['set-cookie'].find((line) => line.startsWith(`__Host-${name}=`)).split('; ');
    expect(attributes).toEqual(expect.arrayContaining(['Path=/', 'HttpOnly', 'Secure', 'SameSite=Lax']));
    return pair;
  }

  const dashboard = `https://dash.home.test:${port}`;
  const POST = { ':method': 'POST' };
  const signedIn = await ask(`${dashboard}/api/auth/password`, POST, { username: 'kid', password: PASSWORD });
  const session = cookieOf(signedIn, 'mullion.session');

  async function passFor(base: string) {
    const asked = await ask(`${base}/`, AS_PAGE);
    const { location } = (await ask(asked.headers.location, { cookie: session })).headers;
    return cookieOf(await ask(location, { cookie: cookieOf(asked, 'mullion.state') }), 'mullion.pass');
  }

  const streams = [];
  for (const base of [`${dashboard}/proxy/shared`, `https://own.home.test:${port}`, `https://wiki.other.test:${port}`])
    await test.step(base, async () => {
      const cookie = base.startsWith(dashboard) ? session : await passFor(base);
      expect([
        (await ask(`${base}/a`)).status,
        (await ask(`${base}/a`, { cookie: cookie.replace('__Host-', '') })).status,
        (await ask(`${base}/a`, { cookie, ':method': 'TRACE' }, {})).status,
      ]).toEqual([401, 401, 405]);

      const stream = await ask(`${base}/events`, { cookie: [cookie, 'own=1'], 'remote-user': 'root' });
      expect(stream.headers).toMatchObject({ ':status': 200, 'strict-transport-security': 'max-age=15552000' });
      const seen = backend.requests.splice(0).map(({ headers }) => [headers.cookie, headers['remote-user']]);
      expect(seen).toEqual([['own=1', undefined]]);
      streams.push(stream.closed);
    });

  await ask(`${dashboard}/api/auth/signout`, { ...POST, cookie: session }, {});
  await Promise.all(streams);
  connection.destroy();
});
