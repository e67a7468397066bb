import { X509Certificate } from 'node:crypto';
import { once } from 'node:events';
import { existsSync, mkdirSync, readFileSync, renameSync, rmSync, statSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { connect, createServer } from 'node:tls';
import { expect, onTestFinished, test, vi } from 'vitest';
import { serverSettings } from '../config/settings/server';
import { siteSchema } from '../config/entities/site';
import { createLog } from '../log';
import { testFolder } from '@/test-support/store';
import { Certificates } from '.';
import { DAY_MS } from './lifetime';
import { createLeaf, createRoot } from './signing';

async function start(sites, { server = {}, apps = [], dataFolder = testFolder() } = {}) {
  const snapshotOf = (sites) => ({
    apps,
    settings: { server: serverSettings.parse(server) },
    sites: sites.map((site) => siteSchema.parse({ backend_url: 'http://127.0.0.1:9', tls: 'internal', ...site })),
  });
  const listeners = new Set<() => void>();
  const store = {
    snapshot: snapshotOf(sites),
    subscribe: (listener) => (listeners.add(listener), () => listeners.delete(listener)),
  };
  const lines = [];
  vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout', 'Date'] });
  const certificates = new Certificates({ store, dataFolder, log: createLog({ write: (l) => lines.push(l) }).log });
  onTestFinished(() => certificates.close().then(() => void vi.useRealTimers()));
  await certificates.ready;

  const listener = createServer(
    {
      requestCert: true,
      rejectUnauthorized: false,
      SNICallback: (name, use) => use(null, certificates.contextFor(name)),
    },
    (socket) => socket.end(String(socket.authorized)),
  );
  await once(listener.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => void listener.close());
  const root = () => readFileSync(join(dataFolder, 'ca/root.crt'));

  return {
    certificates,
    dataFolder,
    lines,
    statusOf: (name) => certificates.list().find(({ domain }) => domain === name),
    save(sites) {
      store.snapshot = snapshotOf(sites);
      listeners.forEach((tell) => tell());
    },
    async pass(ms = 0) {
      vi.setSystemTime(Date.now() + ms);
      vi.advanceTimersByTime(5000);
      await certificates.ready;
    },
    async shake(servername, options = {}) {
      const socket = connect({
        ...listener.address(),
        host: '127.0.0.1',
        servername,
        ca: options.ca ?? root(),
        ...options,
      });
      await once(socket, 'secureConnect');
      const { serialNumber } = socket.getPeerCertificate();
      return { serialNumber, isLetIn: (await socket.toArray()).join('') === 'true' };
    },
  };
}

function fileOf(text, folder = testFolder()) {
  writeFileSync(join(folder, 'file.pem'), text);
  return join(folder, 'file.pem');
}

const serialOf = ({ cert }) => new X509Certificate(cert).serialNumber;
const foreignRoot = await createRoot(1000);
const foreign = (usage = 'serverAuth', days = 90) => createLeaf(foreignRoot, { name: 'own.test', days, usage });

test('nothing is made while nothing wants a certificate', async () => {
  const { certificates, dataFolder } = await start([
    { domain: 'a.test', tls: 'none' },
    { domain: 'b.test', enabled: false },
  ]);
  expect(certificates.list()).toEqual([]);
  expect(existsSync(join(dataFolder, 'ca'))).toBe(false);
});

test('the local CA serves names, wildcards and isolated apps, and a missing file breaks only its site', async () => {
  const long = `${'a'.repeat(60)}.example.test`;
  const lost = { domain: 'lost.home.test', tls: 'custom', tls_cert: '/missing.pem', tls_key: '/missing.key' };
  const { certificates, shake, statusOf, dataFolder } = await start(
    [{ domain: '*.home.test' }, { domain: long }, lost],
    {
      server: { tls: { domain: 'dash.test', issuer: 'internal' }, apps_domain: 'apps.dash.test' },
      apps: [{ slug: 'notes', enabled: true, proxy: true, proxy_mode: 'host' }],
    },
  );
  for (const name of ['Wiki.home.test', 'dash.test', 'notes.apps.dash.test', long]) await shake(name);
  for (const name of ['lost.home.test', 'a.b.home.test', 'home.test'])
    expect(certificates.contextFor(name)).toBeUndefined();
  expect(statusOf('lost.home.test')).toMatchObject({ state: 'failed', error: '/missing.pem does not exist.' });
  expect(statusOf('*.home.test')).toMatchObject({ state: 'valid', names: ['*.home.test'], error: undefined });
  for (const file of ['root.key', 'issued/dash.test.pem'])
    expect(statSync(join(dataFolder, 'ca', file)).mode & 0o777).toBe(0o600);
});

test('an internal certificate outlasts a restart, and renews at two thirds of its life or on request', async () => {
  const first = await start([{ domain: 'a.test' }]);
  const before = await first.shake('a.test');
  await first.certificates.close();
  const { certificates, shake, pass, statusOf } = await start([{ domain: 'a.test' }], first);
  expect(await shake('a.test')).toEqual(before);
  await certificates.renew('a.test');
  expect(await shake('a.test')).not.toEqual(before);

  const { expires_at } = statusOf('a.test');
  await pass(59 * DAY_MS);
  expect(statusOf('a.test').expires_at).toBe(expires_at);
  await pass(2 * DAY_MS);
  expect(Date.parse(statusOf('a.test').expires_at) - Date.now()).toBeGreaterThan(89 * DAY_MS);
});

test('a root that has lost its key is reported, and not replaced', async () => {
  const { dataFolder, certificates } = await start([{ domain: 'a.test' }]);
  const root = await certificates.rootCertificate();
  await certificates.close();
  rmSync(join(dataFolder, 'ca/root.key'));
  const { statusOf } = await start([{ domain: 'a.test' }], { dataFolder });
  expect(statusOf('a.test').error).toContain('root.key does not exist');
  expect(readFileSync(join(dataFolder, 'ca/root.crt'), 'utf8')).toBe(root);
});

test('a root that could not be written whole is made at the next try', async () => {
  const dataFolder = testFolder();
  const obstacle = join(dataFolder, 'ca/root.crt.new');
  mkdirSync(obstacle, { recursive: true });
  const { statusOf, pass } = await start([{ domain: 'a.test' }], { dataFolder });
  expect(statusOf('a.test').state).toBe('failed');
  rmSync(obstacle, { recursive: true });
  await pass();
  expect(statusOf('a.test').state).toBe('valid');
});

test('own files follow swapped links, and the old pair serves until the new one is whole', async () => {
  const [old, next, live] = [await foreign(), await foreign(), testFolder()];
  function link(name, text) {
    symlinkSync(fileOf(text), join(live, 'swap'));
    renameSync(join(live, 'swap'), join(live, name));
    return join(live, name);
  }
  const site = { domain: 'own.test', tls: 'custom', tls_cert: link('cert', old.cert), tls_key: link('key', old.key) };
  const { shake, pass, statusOf, lines } = await start([site]);
  for (const [name, text, serving, error] of [
    ['cert', '', old, 'The certificate file holds no certificate in PEM form.'],
    ['cert', old.cert + foreignRoot.cert.slice(0, 200), old, 'The certificate file is incomplete or damaged.'],
    ['cert', next.cert, old, 'The key does not belong to the certificate.'],
    ['key', next.key.slice(0, 80), old, 'The key file holds no complete key in PEM form.'],
    ['key', next.key, next, undefined],
  ]) {
    link(name, text);
    await pass();
    expect((await shake('own.test', { ca: foreignRoot.cert })).serialNumber).toBe(serialOf(serving));
    expect(statusOf('own.test')).toMatchObject({ state: 'valid', error });
  }

  lines.length = 0;
  await pass(70 * DAY_MS);
  await pass();
  expect(statusOf('own.test').state).toBe('expiring');
  await pass(21 * DAY_MS);
  expect(statusOf('own.test').state).toBe('expired');
  expect(lines).toEqual([expect.stringContaining('It expires at'), expect.stringContaining('It expired at')]);
});

test('a site trusts exactly its client CA, and is closed while that cannot be read', async () => {
  const client_ca = fileOf(foreignRoot.cert);
  const { certificates, shake, pass, save } = await start([
    { domain: 'theirs.test', client_ca },
    { domain: 'ours.test', client_ca: 'internal' },
    { domain: 'self.test', client_ca: fileOf((await createRoot(1)).cert) },
    { domain: 'open.test' },
  ]);
  const theirs = await foreign('clientAuth');
  const admitted = async (pair) => {
    const names = ['theirs.test', 'ours.test', 'self.test', 'open.test'];
    const results = await Promise.all(names.map((name) => shake(name, pair)));
    return names.filter((_, index) => results[index].isLetIn);
  };
  const { pkcs12, password: passphrase } = await certificates.issueForClient({ name: 'Zoë’s phone, O=x', days: 30 });
  expect(await admitted(theirs)).toEqual(['theirs.test']);
  expect(await admitted({ pfx: Buffer.from(pkcs12, 'base64'), passphrase })).toEqual(['ours.test']);
  expect(await admitted(await foreign('serverAuth'))).toEqual([]);
  expect(await admitted({})).toEqual([]);

  writeFileSync(client_ca, 'not a certificate');
  await pass();
  expect(certificates.contextFor('theirs.test')).toBeUndefined();

  save([{ domain: 'open.test', client_ca: 'internal' }]);
  expect(certificates.contextFor('open.test')).toBeUndefined();
  await certificates.ready;
  expect(certificates.contextFor('open.test')).toBeDefined();
});
