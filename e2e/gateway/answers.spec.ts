import { execFileSync } from 'node:child_process';
import { once } from 'node:events';
import { rmSync, symlinkSync } from 'node:fs';
import { createServer } from 'node:http';
import { connect } from 'node:http2';
import { text } from 'node:stream/consumers';
import { gunzipSync } from 'node:zlib';
import { WebSocketServer } from 'ws';
import { AS_PAGE, AS_UPGRADE } from '../support/wire';
import { expect, test } from './yard';

test('a redirect keeps what it is told to, and never leads to a host that the visitor names', async ({ yard }) => {
  const site = await yard.site({
    redirect: 'https://bare.test',
    paths: [
      { path: '/old', strip_path: true, redirect: { to: 'https://bare.test/new?from=old#top', status: 302 } },
      { path: '/up', strip_path: true, redirect: '/' },
      { path: '/dav', redirect: { to: '/remote/', status: 301, keep_path: false } },
    ],
  });
  const ledTo = (path) => site.ask(path).then(({ status, headers }) => `${status} ${headers.location}`);
  expect(
    await Promise.all(
      ['/', '/a%20b?c=d', '/old/a?b', '/old', '/up//evil.test', '/up/\\evil.test', '/dav/x?y'].map(ledTo),
    ),
  ).toEqual([
    '308 https://bare.test/',
    '308 https://bare.test/a%20b?c=d',
    '302 https://bare.test/new/a?from=old&b#top',
    '302 https://bare.test/new?from=old#top',
    '308 /evil.test',
    '308 /evil.test',
    '301 /remote/',
  ]);
});

test('a fixed answer has its text and headers, for upgrades too, and is behind the site’s rules', async ({ yard }) => {
  const matrix = {
    path: '/matrix',
    respond: 200,
    respond_body: '{"é":1}',
    response_headers: { 'Access-Control-Allow-Origin': '*' },
  };
  const site = await yard.site({ respond: 410, paths: [matrix, { path: '/none', respond: 204 }] });
  expect(await site.ask('/matrix')).toMatchObject({
    text: '{"é":1}',
    headers: { 'content-type': 'application/json', 'access-control-allow-origin': '*' },
  });
  expect(await site.statusesOf(['/', '/none'], { headers: AS_UPGRADE })).toEqual([410, 204]);
  await site.change({ require_auth: true });
  expect(await site.statusesOf(['/', '/matrix'])).toEqual([401, 401]);
});

test('a folder has indexes, validators, ranges and compression', async ({ yard }) => {
  const long = '0123456789'.repeat(20_000);
  const root = yard.folderWith({
    'index.html': 'home',
    'a b/index.html': 'inner',
    'é.css': long,
    empty: '',
    'bare/x': '',
  });
  const site = await yard.site({ root });
  expect(await site.ask('/')).toMatchObject({ text: 'home', headers: { 'content-type': 'text/html; charset=utf-8' } });
  expect((await site.ask('/a%20b?q')).headers.location).toBe('/a%20b/?q');
  expect(await site.statusesOf(['/a%20b/', '/empty', '/bare/', '/gone', '/%', '/index.html/x'])).toEqual([
    200, 200, 404, 404, 404, 404,
  ]);
  expect((await site.ask('/', { method: 'PUT', body: 'x' })).status).toBe(405);

  const file = (headers, method?: string) => site.ask('/%C3%A9.css', { headers, method });
  const { etag, 'last-modified': modified, 'content-length': length } = (await file({}, 'HEAD')).headers;
  expect(length).toBe('200000');
  const conditions = [
    { 'if-none-match': etag },
    { 'if-modified-since': modified },
    { 'if-match': '"other"' },
    { range: 'bytes=200000-' },
    { range: 'bytes=0-1', 'if-range': '"other"' },
  ];
  expect(await Promise.all(conditions.map(async (each) => (await file(each)).status))).toEqual([
    304, 304, 412, 416, 200,
  ]);
  expect(await file({ range: 'bytes=-3', 'if-range': etag, 'accept-encoding': 'gzip' })).toMatchObject({
    status: 206,
    text: '789',
    headers: { 'content-range': 'bytes 199997-199999/200000' },
  });

  const packed = await file({ 'accept-encoding': 'gzip' });
  expect(String(gunzipSync(packed.bytes))).toBe(long);
  expect((await file({ 'accept-encoding': 'gzip', 'if-none-match': packed.headers.etag })).status).toBe(304);

  await site.change({ tls: 'internal' });
  await yard.api('GET', '/api/certificates');
  const session = connect(`https://127.0.0.1:${yard.ports.https}`, { servername: site.domain, ca: yard.ca });
  expect(await text(session.request({ ':authority': site.domain, ':path': '/%C3%A9.css' }))).toBe(long);
  session.close();
});

test('a single-page app gets its page for routes, and not for missing files', async ({ yard }) => {
  const root = yard.folderWith({ 'index.html': 'app' });
  const site = await yard.site({ respond: 404, paths: [{ path: '/app', strip_path: true, root, spa: true }] });
  expect(await site.statusesOf(['/app', '/app/users/7', '/app/gone.js'])).toEqual([308, 200, 404]);
  expect((await site.ask('/app/users/ada.l', { headers: AS_PAGE })).text).toBe('app');
});

test('a folder gives away no dot file, nothing outside it, and nothing of Mullion’s', async ({ yard }) => {
  const other = yard.folderWith({ secret: 'hush' });
  const root = yard.folderWith({ '.env': 'hush', '.git/config': 'hush', '.well-known/a': 'fine', page: 'fine' });
  const links = { out: `${other}/secret`, folder: other, env: '.env', same: 'page' };
  for (const [name, to] of Object.entries(links)) symlinkSync(to, `${root}/${name}`);
  execFileSync('mkfifo', [`${root}/pipe`]);
  const site = await yard.site({ root });
  const hidden = ['/.env', '/%2eenv', '/.git/config', '/out', '/folder/secret', '/env', '/pipe', '/page%00'];
  expect(await site.statusesOf([...hidden, '/.well-known/a', '/same'])).toEqual([...hidden.map(() => 404), 200, 200]);
  expect(await (await yard.site({ root: yard.local })).statusesOf(['/data/secret.key', '/data/mullion.db'])).toEqual([
    404, 404,
  ]);

  rmSync(root, { recursive: true });
  symlinkSync('/etc', root);
  expect((await site.ask('/passwd')).status).toBe(502);
  await expect.poll(site.backends).toEqual([{ url: root, up: false, cause: expect.stringContaining('local_paths') }]);
});

test('each Unix socket gets its own requests and upgrades, until it is a link that leads out', async ({ yard }) => {
  const folder = yard.folderWith();
  const servers = ['a', 'b'].map((name) =>
    createServer((_, response) =>
      response.setHeader('connection', name === 'a' ? 'keep-alive' : 'close').end(name),
    ).listen(`${folder}/${name}.sock`),
  );
  new WebSocketServer({ server: servers[0] });
  await once(servers[1], 'listening');
  const site = await yard.site({
    backend_url: `unix:${folder}/a.sock`,
    paths: [{ path: '/b', backend_url: `unix:${folder}/b.sock` }],
  });
  expect([(await site.ask('/')).text, (await site.ask('/b')).text]).toEqual(['a', 'b']);
  expect((await site.ask('/', { headers: AS_UPGRADE })).status).toBe(101);

  const outside = `${yard.local}-outside.sock`;
  servers.push(createServer((_, response) => response.end('outside')).listen(outside));
  rmSync(`${folder}/b.sock`);
  symlinkSync(outside, `${folder}/b.sock`);
  expect((await site.ask('/b')).status).toBe(502);
  for (const server of servers) server.close().closeAllConnections();
});
