import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { createServer } from 'node:https';
import { createSecureContext } from 'node:tls';
import { freePort } from '../support/mullion';
import { atEveryDoor, AUTHORITY, expect, test } from './doors';

/** A key and a certificate for this name, which the house trusts. */
function credentialsFor(name: string) {
  const [key, cert] = ['key', 'cert'].map((part) => test.info().outputPath(`${name}.${part}`));
  const subject = ['-subj', `/CN=${name}`, '-addext', `subjectAltName=DNS:${name}`];
  const signed = ['-CA', AUTHORITY.cert, '-CAkey', AUTHORITY.key, '-keyout', key, '-out', cert];
  execFileSync('openssl', ['req', '-x509', '-newkey', 'rsa:2048', '-nodes', ...subject, ...signed], { stdio: 'pipe' });
  return { key: readFileSync(key), cert: readFileSync(cert), files: ['--x509keyfile', key, '--x509certfile', cert] };
}

const started: { close(): void }[] = [];
test.afterEach(() => started.splice(0).forEach((each) => each.close()));

async function portOf(options) {
  const server = createServer(options, ({ socket }, response) =>
    response.end(socket.isSessionReused() ? 'resumed' : 'ok'),
  );
  started.push(server);
  await once(server.listen(0, '127.0.0.1'), 'listening');
  return server.address().port;
}

const onlyFor = (name: string, credentials = credentialsFor(name)) => ({
  SNICallback: (asked, use) => use(null, asked === name ? createSecureContext(credentials) : undefined),
});

atEveryDoor(() => {
  test('a certificate must bear the backend’s name, and a session is resumed', async ({ add }) => {
    const port = await portOf(onlyFor('localhost'));
    const { kid } = await add({ url: `https://localhost:${port}`, proxy_skip_tls_verify: false });
    const post = async () => (await kid.ask('/', { method: 'POST', body: 'a' })).text;
    expect([await post(), await post()].at(-1)).toBe('resumed');

    const misnamed = await add({
      url: `https://127.0.0.1:${await portOf(credentialsFor('localhost'))}`,
      proxy_skip_tls_verify: false,
    });
    expect(await misnamed.kid.ask('/')).toMatchObject({ status: 502, text: expect.stringContaining('certificate') });
  });

  test('first requests at once all find the name that the backend knows', async ({ add }) => {
    const { kid } = await add({ url: `https://localhost:${await portOf(onlyFor('localhost'))}` });
    const answers = await Promise.all(Array.from({ length: 6 }, () => kid.ask('/', { method: 'POST' })));
    expect(answers.map(({ status }) => status)).toEqual(Array(6).fill(200));
  });

  test('TLS 1.0 is named as the cause, and a switch allows it', async ({ add }) => {
    const old = { minVersion: 'TLSv1', maxVersion: 'TLSv1', ciphers: 'DEFAULT:@SECLEVEL=0' };
    const { kid, kind, change } = await add({
      url: `https://127.0.0.1:${await portOf({ ...credentialsFor('router'), ...old })}`,
    });
    expect(await kid.ask('/')).toMatchObject({ status: 502, text: expect.stringContaining('only old TLS') });
    await change({ [kind === 'app' ? 'proxy_legacy_tls' : 'backend_legacy_tls']: true });
    expect((await kid.ask('/')).status).toBe(200);
  });

  test('a device without secure renegotiation opens where its certificate is not checked', async ({ add }) => {
    const port = await freePort();
    const priority = ['--priority', 'NORMAL:-VERS-ALL:+VERS-TLS1.2:%DISABLE_SAFE_RENEGOTIATION'];
    const device = spawn('gnutls-serv', [
      '--http',
      '-q',
      '-a',
      '-p',
      `${port}`,
      ...credentialsFor('localhost').files,
      ...priority,
    ]);
    started.push({ close: () => device.kill() });
    const url = `https://localhost:${port}`;
    const [lenient, strict] = [await add({ url }), await add({ url, proxy_skip_tls_verify: false })];
    await expect.poll(async () => (await lenient.kid.ask('/')).status).toBe(200);
    expect((await strict.kid.ask('/')).text).toContain('only old TLS');
  });
});

test('the doctor names old TLS, and offers the switch', async ({ add, house }) => {
  const old = { minVersion: 'TLSv1', maxVersion: 'TLSv1', ciphers: 'DEFAULT:@SECLEVEL=0' };
  const { key, change } = await add({
    url: `https://127.0.0.1:${await portOf({ ...credentialsFor('router'), ...old })}`,
  });
  const findings = async () => (await house.api('GET', `/api/apps/${key}/diagnosis`)).findings;
  const [{ text, fix }] = await findings();
  expect(text).toContain('only old TLS');
  await change(fix.changes);
  expect(await findings()).toEqual([]);
});

test.describe('a site', () => {
  test.use({ door: 'at a site' });

  test('its requests and its checks both name it to a backend that knows no other name', async ({ add, house }) => {
    const { kid, key, change } = await add({ proxy_skip_tls_verify: false });
    const backend_url = `https://127.0.0.1:${await portOf(onlyFor(key))}`;
    await change({ backend_url: [backend_url, `http://127.0.0.1:${await freePort()}`] });
    const states = async () =>
      (await house.api('GET', '/api/gateway')).sites.find(({ domain }) => domain === key).backends.map(({ up }) => up);
    await expect.poll(states).toEqual([true, false]);
    expect((await kid.ask('/')).status).toBe(200);
  });
});
