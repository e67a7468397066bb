import { execFile, execFileSync } from 'node:child_process';
import { randomBytes } from 'node:crypto';
import { once } from 'node:events';
import { chmodSync, readFileSync, writeFileSync } from 'node:fs';
import { createServer, request } from 'node:https';
import { promisify } from 'node:util';
import { findProgram } from '../../scripts/lib/system-packages.js';
import { freePort } from '../support/mullion';
import { runServer } from '../support/programs';
import { open } from '../support/wire';
import { expect, test } from './yard';

test('a check with its own path takes a backend out, though it still answers', async ({ yard, startBackend }) => {
  let alive = 200;
  const backends = await Promise.all(
    ['a', 'b'].map((name) =>
      startBackend(({ url }, response) => response.writeHead(url === '/alive' && name === 'a' ? alive : 200).end(name)),
    ),
  );
  const site = await yard.site({
    backend_url: backends.map(({ origin }) => origin),
    check: { path: '/alive', status: [200], fall: 2 },
  });
  const served = async () => [(await site.ask('/')).text, (await site.ask('/')).text].sort().join('');
  expect(await served()).toBe('ab');
  alive = 404;
  await expect.poll(site.backends).toMatchObject([{ up: false, cause: 'It answered 404.' }, { up: true }]);
  expect(await served()).toBe('bb');
  alive = 200;
  await expect.poll(served).toBe('ab');
});

test('a browser is kept to its backend while that is up, and a busy backend is spared', async ({
  yard,
  startBackend,
}) => {
  const backends = await Promise.all(
    ['a', 'b'].map((name) =>
      startBackend(({ url, headers }, response) =>
        url === '/held' ? response.setHeader('name', name).write('…') : response.end(name + (headers.cookie ?? '')),
      ),
    ),
  );
  const site = await yard.site({ backend_url: backends.map(({ origin }) => origin), balance: 'least_connections' });
  const thrice = async (headers?: object) => {
    let names = '';
    for (let round = 0; round < 3; round++) names += (await site.ask('/', { headers })).text;
    return names;
  };
  const held = await open(yard.ports.http, '/held', { headers: { host: site.domain } });
  expect([held.headers.name, await thrice()]).toEqual(['a', 'bbb']);
  held.destroy();

  await site.change({ balance: 'sticky' });
  const cookieIn = ({ headers }) => ({ cookie: headers['set-cookie'][0].split(';')[0] });
  const [first, second] = [cookieIn(await site.ask('/')), cookieIn(await site.ask('/'))];
  expect([await thrice(first), await thrice(second)]).toEqual(['aaa', 'bbb']);
  await backends[0].stop();
  expect(cookieIn(await site.ask('/', { headers: first }))).toEqual(second);
});

test('a backend is checked against its own CA, and shown a client certificate', async ({ yard }) => {
  const folder = yard.folderWith({ 'junk.pem': 'junk' });
  for (const name of ['server', 'client']) {
    const order = `req -x509 -newkey ec -pkeyopt ec_paramgen_curve:P-256 -nodes -keyout ${name}.key -out ${name}.pem -subj /CN=${name}`;
    execFileSync('openssl', [...order.split(' '), '-addext', 'subjectAltName=IP:127.0.0.1'], {
      cwd: folder,
      stdio: 'ignore',
    });
  }
  const [cert, key, ca] = ['server.pem', 'server.key', 'client.pem'].map((name) => readFileSync(`${folder}/${name}`));
  const server = createServer({ cert, key, ca, requestCert: true }, ({ socket }, response) =>
    response.end(socket.getPeerCertificate().subject.CN),
  );
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const files = {
    backend_ca: `${folder}/server.pem`,
    backend_cert: `${folder}/client.pem`,
    backend_key: `${folder}/client.key`,
  };
  const site = await yard.site({ backend_url: `https://127.0.0.1:${server.address().port}`, ...files });
  expect((await site.ask('/')).text).toBe('client');

  // No connection or session of the earlier terms may serve.
  for (const fault of [
    { backend_ca: `${folder}/client.pem` },
    { backend_cert: null, backend_key: null },
    { backend_ca: `${folder}/junk.pem` },
    { backend_key: `${folder}/gone` },
  ]) {
    await site.change({ ...files, ...fault });
    expect((await site.ask('/')).status, JSON.stringify(fault)).toBe(502);
  }
  await site.change({ check: { path: '/' } });
  await expect.poll(async () => (await site.backends())[0].cause).toContain(`${folder}/gone is missing`);
  server.close().closeAllConnections();
});

test('a backend learns the name in a client certificate, until that one is revoked', async ({ yard, startBackend }) => {
  const backend = await startBackend(({ url, headers }, response) =>
    url === '/held'
      ? response.write('…')
      : response.end(Buffer.from(`${headers['x-device']} ${headers.x_device}`, 'latin1')),
  );
  const site = await yard.site({
    tls: 'internal',
    backend_url: backend.origin,
    client_ca: 'internal',
    client_name_header: 'X-Device',
  });
  await yard.prove();
  async function device(name) {
    const { pkcs12, password } = await yard.api('POST', '/api/certificates/clients', { name });
    return {
      pfx: Buffer.from(pkcs12, 'base64'),
      passphrase: password,
      headers: { 'x-device': 'forged', x_device: 'forged' },
    };
  }
  const [lost, kept] = [await device('Zoë’s phone'), await device('Tablet')];
  const { https: port } = yard.ports;
  expect((await site.askSecurely(port, lost)).text).toBe('Zoë’s phone undefined');

  const asking = request({
    ...lost,
    host: '127.0.0.1',
    port,
    path: '/held',
    servername: site.domain,
    ca: yard.ca,
    headers: { host: site.domain },
  });
  const [held] = await once(asking.end(), 'response');
  const { serial } = (await yard.api('GET', '/api/certificates/clients')).find(({ name }) => name === 'Zoë’s phone');
  await Promise.all([
    once(held.resume(), 'error'),
    yard.api('POST', '/api/certificates/revocations', { certificate: serial }),
  ]);
  expect([await site.askSecurely(port, lost), (await site.askSecurely(port, kept)).status]).toEqual([
    { status: 403, text: expect.stringContaining('revoked') },
    200,
  ]);
});

test('rclone copies, moves and checks files in Apache’s WebDAV, through a site', async ({ yard }) => {
  const [home, share] = [yard.folderWith(), yard.folderWith()];
  for (const folder of [home, share]) chmodSync(folder, 0o777);
  const port = await freePort();
  const modules = ['mpm_event', 'authz_core', 'dav', 'dav_fs'].map(
    (name) => `LoadModule ${name}_module /usr/lib/apache2/modules/mod_${name}.so`,
  );
  writeFileSync(
    `${home}/httpd.conf`,
    [
      ...modules,
      `ServerName dav.test`,
      `Listen 127.0.0.1:${port}`,
      `PidFile ${home}/pid`,
      `ErrorLog ${home}/log`,
      'User nobody',
      'Group nogroup',
      `DavLockDB ${home}/locks`,
      `DocumentRoot ${share}`,
      '<Location />',
      'Dav On',
      '</Location>',
      '',
    ].join('\n'),
  );
  const stop = await runServer(findProgram('apache2'), ['-DFOREGROUND', '-d', home, '-f', `${home}/httpd.conf`], port);
  try {
    // rclone has no way to be told where a name is.
    await yard.site({ domain: 'localhost', tls: 'internal', backend_url: `127.0.0.1:${port}` });
    const files = { 'a b/é#%;.txt': 'text '.repeat(1000), 'big.bin': randomBytes(5e6), empty: '' };
    const source = yard.folderWith(files);
    const flags = [
      '--config=/dev/null',
      `--webdav-url=https://localhost:${yard.ports.https}`,
      `--ca-cert=${yard.mullion.dataFolder}/ca/root.crt`,
      '--retries=1',
      '--low-level-retries=1',
    ];
    const rclone = (...args) =>
      promisify(execFile)('rclone', [...flags, ...args], { env: { PATH: process.env.PATH, HOME: home } });
    await rclone('copy', source, ':webdav:first');
    await rclone('moveto', ':webdav:first', ':webdav:second');
    await rclone('copyto', ':webdav:second/big.bin', ':webdav:copy.bin');
    expect((await rclone('check', '--download', source, ':webdav:second')).stderr).toContain('3 matching files');
    expect(readFileSync(`${share}/copy.bin`).equals(files['big.bin'])).toBe(true);
    await rclone('purge', ':webdav:second');
    expect((await rclone('lsf', ':webdav:')).stdout).toBe('copy.bin\n');
  } finally {
    await stop();
  }
});
