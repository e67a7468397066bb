import { createHash, randomBytes } from 'node:crypto';
import { once } from 'node:events';
import { symlinkSync, writeFileSync } from 'node:fs';
import { connect, createServer } from 'node:net';
import { findPhpFpm, findProgram } from '../../scripts/lib/system-packages.js';
import { passFor } from '../access/other-hosts';
import { freePort } from '../support/mullion';
import { runServer } from '../support/programs';
import { open } from '../support/wire';
import { expect, HOME, test } from './yard';

const TELL = `<?php $body = file_get_contents('php://input'); header('Content-Type: application/json');
  echo json_encode($_SERVER + ['body' => md5($body), 'post' => $_POST]);`;

let fpm: { socket: string; port: number };
let stopFpm: () => Promise<void>;

test.beforeAll(async ({ yard }) => {
  const folder = yard.folderWith();
  fpm = { socket: `${folder}/fpm.sock`, port: await freePort() };
  // It would run any file that it is given, so that only Mullion stands in the way.
  const pool = (
    name,
    listen,
  ) => `[${name}]\nlisten = ${listen}\npm = static\npm.max_children = 2\nsecurity.limit_extensions =
    php_admin_flag[display_errors] = off\nphp_admin_flag[log_errors] = on\n`;
  writeFileSync(
    `${folder}/fpm.conf`,
    `[global]\nerror_log = ${folder}/log\n${pool('a', fpm.socket)}${pool('b', `127.0.0.1:${fpm.port}`)}`,
  );
  stopFpm = await runServer(findPhpFpm(), ['-F', '-R', '-n', '-y', `${folder}/fpm.conf`], fpm.port);
});
test.afterAll(() => stopFpm());

const phpSite = (yard, files, more?: object) =>
  yard.site({ backend_url: `fastcgi+unix:${fpm.socket}`, root: yard.folderWith(files), ...more });
const toldBy = async (asking) => JSON.parse((await asking).text);

test('PHP is told of the request as nginx would tell it', async ({ yard }) => {
  const site = await phpSite(
    yard,
    { 'index.php': TELL, 'é/tell.php': TELL, 'sub/index.php': TELL },
    { require_auth: true, fastcgi: { params: { MODE: 'tést' } } },
  );
  const cookie = await passFor(`${site.origin}/`, yard.sessions.kid);
  const headers = {
    cookie: `${cookie}; own=1`,
    proxy: 'http://evil.test',
    x_forwarded_for: '1.2.3.4',
    a_b: 'c',
    long: 'x'.repeat(9000),
  };
  const told = await toldBy(site.ask('/%C3%A9/tell.php/a%20b/?c=d%20e', { headers }));
  expect(told).toMatchObject({
    ...{
      SCRIPT_NAME: '/é/tell.php',
      PATH_INFO: '/a b/',
      QUERY_STRING: 'c=d%20e',
      REQUEST_URI: '/%C3%A9/tell.php/a%20b/?c=d%20e',
    },
    ...{
      SERVER_NAME: site.domain,
      SERVER_PORT: `${yard.ports.http}`,
      REMOTE_ADDR: '127.0.0.1',
      REMOTE_USER: 'kid',
      MODE: 'tést',
    },
    ...{ HTTP_COOKIE: 'own=1', HTTP_X_FORWARDED_FOR: '127.0.0.1', HTTP_LONG: headers.long },
  });
  expect([told.HTTP_PROXY, told.HTTP_A_B, told.HTTPS]).toEqual([undefined, undefined, undefined]);

  const scriptFor = async (path) => (await toldBy(site.ask(path, { headers: { cookie } }))).SCRIPT_NAME;
  expect(await Promise.all(['/', '/sub/', '/pretty/link'].map(scriptFor))).toEqual([
    '/index.php',
    '/sub/index.php',
    '/index.php',
  ]);
});

test('only a script that exists is run, and no code is sent as a file', async ({ yard }) => {
  const code = '<?php echo 6 * 7;';
  const files = [
    'index.php',
    'photo.jpg',
    'LOUD.PHP',
    'config.php.bak',
    'config.php~',
    'db.inc',
    '.hidden/a.php',
    'private/a.php',
  ];
  const site = await phpSite(yard, Object.fromEntries(files.map((name) => [name, code])), {
    paths: [{ path: '/private', respond: 404 }],
  });
  const refused = [
    '/photo.jpg/x.php',
    '/photo.jpg%00.php',
    '/gone.php',
    '/config.php.bak',
    '/config.php~',
    '/db.inc',
    '/.hidden/a.php',
    '/%70rivate//a.php',
  ];
  expect(await site.statusesOf(refused)).toEqual(refused.map(() => 404));
  expect([(await site.ask('/photo.jpg')).text, (await site.ask('/LOUD.PHP')).text]).toEqual([code, '42']);
});

test('bodies arrive whole over TCP, also those of unknown length, up to the limit', async ({ yard }) => {
  const backend_url = [`fastcgi://127.0.0.1:${await freePort()}`, `fastcgi://127.0.0.1:${fpm.port}`];
  const site = await phpSite(
    yard,
    { 'index.php': TELL, 'big.php': `<?php echo str_repeat('x', 3000000);`, 'deaf.php': 'no' },
    { backend_url, max_body: '3MB' },
  );
  const body = randomBytes(2_500_000);
  const chunked = { 'transfer-encoding': 'chunked' };
  for (const headers of [chunked, {}, chunked])
    expect((await toldBy(site.ask('/', { method: 'PUT', headers, body }))).body).toBe(
      createHash('md5').update(body).digest('hex'),
    );
  const form = { 'content-type': 'application/x-www-form-urlencoded' };
  expect((await toldBy(site.ask('/', { method: 'POST', headers: form, body: 'a=b' }))).post).toEqual({ a: 'b' });
  expect((await site.ask('/deaf.php', { method: 'PUT', body })).text).toBe('no');
  expect((await site.ask('/', { method: 'PUT', headers: chunked, body: Buffer.concat([body, body]) })).status).toBe(
    413,
  );
  expect((await site.ask('/big.php')).bytes.length).toBe(3_000_000);
  await expect.poll(async () => (await site.backends()).map(({ up }) => up)).toEqual([false, true, true]);
});

test('a script’s status, cookies, errors and delays reach the right place', async ({ yard }) => {
  const site = await phpSite(
    yard,
    {
      'go.php': `<?php setcookie('a', '1'); setcookie('b', '2'); setcookie('mullion.session', 'x'); header('Location: /next');`,
      'broken.php': '<?php missing_function();',
      'long.php': `<?php header('Content-Length: 2'); echo 'okHTTP/1.1 200 OK';`,
      'short.php': `<?php header('Content-Length: 99'); echo 'ok';`,
      'drip.php': `<?php while (true) { echo 'drip'; flush(); usleep(100000); }`,
      'slow.php': '<?php sleep(2);',
    },
    { paths: [{ path: '/slow.php', timeout: '200ms' }] },
  );
  expect(await site.ask('/go.php')).toMatchObject({
    status: 302,
    headers: { location: '/next', 'set-cookie': ['a=1', 'b=2'] },
  });
  expect(await site.statusesOf(['/broken.php', '/slow.php'])).toEqual([500, 504]);
  await expect.poll(yard.mullion.log).toContain('missing_function');
  expect((await site.ask('/long.php')).text).toBe('ok');
  await expect(site.ask('/short.php')).rejects.toThrow();

  // There are two workers, so each must be freed when its visitor leaves.
  for (let round = 0; round < 3; round++)
    for await (const chunk of await open(yard.ports.http, '/drip.php', { headers: { host: site.domain } })) {
      expect(String(chunk)).toContain('drip');
      break;
    }
});

test('fcgiwrap runs CGI scripts, and other files are sent', async ({ yard }) => {
  const script =
    '#!/bin/sh\necho "Content-Type: text/plain"; echo; echo "$SCRIPT_NAME $PATH_INFO $QUERY_STRING $(cat)"';
  const root = yard.folderWith({
    'tell.cgi': script,
    tell: script,
    'tell.sh': script,
    'note.txt': script,
    'mute.cgi': '#!/bin/sh',
  });
  const socket = `${yard.folderWith()}/cgi.sock`;
  const stop = await runServer(findProgram('fcgiwrap'), ['-s', `unix:${socket}`], socket);
  const site = await yard.site({
    respond: 404,
    paths: [{ path: '/cgi-bin', strip_path: true, backend_url: `fastcgi+unix:${socket}`, root }],
  });
  try {
    for (const name of ['tell.cgi', 'tell', 'tell.sh'])
      expect((await site.ask(`/cgi-bin/${name}/a?b`, { method: 'POST', body: 'c' })).text).toBe(
        `/cgi-bin/${name} /a b c\n`,
      );
    expect((await site.ask('/cgi-bin/note.txt')).text).toBe(script);
    expect(await site.statusesOf(['/cgi-bin/mute.cgi', '/cgi-bin/gone'])).toEqual([502, 404]);
  } finally {
    await stop();
  }
  expect((await site.ask('/cgi-bin/tell')).status).toBe(502);
});

test('a path’s rules hold for its file or script, by whichever address that is found', async ({ yard }) => {
  const files = ['index.php', 'tool.php', 'panel/index.php', 'gone/index.html', 'lan/a.txt', 'docs/index.html'];
  const root = yard.folderWith(Object.fromEntries(files.map((name) => [name, 'ok'])));
  symlinkSync('lan', `${root}/link`);
  const site = await yard.site({
    ...{ backend_url: `fastcgi+unix:${fpm.socket}`, root },
    paths: [
      { path: '/tool.php', exact: true, require_auth: true },
      { path: '/panel/index.php', require_auth: true },
      { path: '/admin', require_auth: true },
      { path: '/gone/index.html', respond: 410 },
      { path: '/lan', allowed_ips: [HOME] },
      { path: '/docs/index.html', redirect: { to: '/docs/', keep_path: false } },
      { path: '/old', strip_path: true },
    ],
  });
  const paths = ['/tool.php/a', '/panel/', '/index.php/admin/a', '/gone/', '/link/a.txt', '/docs/', '/index.php/a'];
  expect(await site.statusesOf(paths)).toEqual([401, 401, 401, 410, 403, 200, 200]);
  expect(await site.statusesOf(['/old/tool.php', '/old/panel/', '/old/index.php/admin'])).toEqual([401, 401, 401]);
  const headers = { cookie: await passFor(`${site.origin}/panel/`, yard.sessions.kid) };
  expect(await site.statusesOf(paths, { headers, localAddress: HOME })).toEqual([200, 200, 200, 410, 200, 200, 200]);
});

test('a visitor who asks a script for an upgrade and leaves frees its worker', async ({ yard }) => {
  const silent = createServer((socket) => socket.resume());
  await once(silent.listen(0, '127.0.0.1'), 'listening');
  const site = await phpSite(
    yard,
    { 'index.php': '' },
    { backend_url: `fastcgi://127.0.0.1:${silent.address().port}` },
  );
  const visitor = connect(yard.ports.http, '127.0.0.1');
  visitor.write(`GET / HTTP/1.1\r\nHost: ${site.domain}\r\nConnection: upgrade\r\nUpgrade: websocket\r\n\r\n`);
  const [worker] = await once(silent, 'connection');
  visitor.end();
  await once(worker, 'close');
  silent.close();
});
