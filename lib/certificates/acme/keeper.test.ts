import { X509Certificate } from 'node:crypto';
import { readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { Agent } from 'node:https';
import { join } from 'node:path';
// Ahead of acme-client, for the reason given there.
import './library';
import acme from 'acme-client';
import { expect, onTestFinished, test, vi } from 'vitest';
import { launchBackend } from '../../../e2e/support/backend';
import { launchPebble } from '../../../e2e/support/pebble';
import { createLog } from '../../log';
import { openTestStore } from '@/test-support/store';
import { AcmeKeeper } from '.';
import { folderFor } from './files';

const eventually = (check: () => void) => vi.waitFor(check, { timeout: 25_000 });

async function setUp() {
  const { store, folder, apply } = await openTestStore();
  const served = new Map<string, X509Certificate>();
  let keeper: AcmeKeeper | undefined;
  const web = await launchBackend(({ url = '' }, response) =>
    response.end(keeper?.challengeFor(url.split('/').at(-1)!)),
  );
  onTestFinished(web.stop);
  onTestFinished(() => keeper?.close());
  return {
    folder,
    served,
    configure: (acme_directory: string, dns?: object) => apply({ server: { tls: { acme_directory, dns } } }),
    async startPebble(cacheMs?: number) {
      const pebble = await launchPebble({ httpPort: web.port, cacheMs });
      onTestFinished(pebble.stop);
      acme.axios.defaults.httpsAgent = new Agent({ ca: readFileSync(pebble.trustFile) });
      return pebble;
    },
    /** A second call is a restart. */
    async start(...domains: string[]) {
      await keeper?.close();
      served.clear();
      const { log } = createLog({ write() {} });
      const onCertificate = (domain: string, { cert }: { cert: string }) =>
        served.set(domain, new X509Certificate(cert));
      keeper = new AcmeKeeper({ store, log, dataFolder: folder, onCertificate });
      keeper.want(domains);
      return keeper;
    },
  };
}

test('a name is issued beside refused ones, kept privately, and issued anew by another CA', async () => {
  const { folder, served, configure, startPebble, start } = await setUp();
  const pebble = await startPebble();
  await configure(pebble.directory);
  await pebble.breakName('broken.test');
  const keeper = await start('blocked.test', 'broken.test', 'good.test');
  await eventually(() => {
    expect(keeper.statusOf('blocked.test').error).toMatch(/forbidden by policy/);
    expect(keeper.statusOf('broken.test').error).toMatch(/broken\.test/);
    expect([...served.keys()]).toEqual(['good.test']);
  });
  const files = folderFor(folder, pebble.directory);
  for (const name of readdirSync(files)) expect(statSync(join(files, name)).mode & 0o777).toBe(0o600);

  const first = served.get('good.test')!;
  await start('good.test');
  expect(served.get('good.test')?.serialNumber).toBe(first.serialNumber);

  writeFileSync(join(files, 'good.test.pem'), 'damaged');
  await start('good.test');
  await eventually(() => expect(served.has('good.test')).toBe(true));

  await configure((await startPebble()).directory);
  await eventually(() => expect(served.get('good.test')?.issuer).not.toBe(first.issuer));
});

test('a name and its wildcard take turns at their record, and outwait the CA’s cache of it', async () => {
  const { served, configure, startPebble, start } = await setUp();
  const pebble = await startPebble(3000);
  await configure(pebble.directory, pebble.dns);
  await start('*.home.test', 'home.test');
  await eventually(() => expect(served.size).toBe(2));
  expect(served.get('*.home.test')?.subjectAltName).toBe('DNS:*.home.test');
  const round = ['present _acme-challenge.home.test.', 'cleanup _acme-challenge.home.test.'];
  expect(pebble.hookCalls()).toEqual([...round, ...round]);
});

test('a record is removed after a refusal, at a stop, and after a crash', async () => {
  const { folder, configure, startPebble, start } = await setUp();
  const pebble = await startPebble();
  const actions = () => pebble.hookCalls().map((call) => call.split(' ')[0]);
  await pebble.breakName('_acme-challenge.broken.test');
  await configure(pebble.directory, { ...pebble.dns, resolvers: [], propagation_wait: '0s' });
  const keeper = await start('broken.test');
  await eventually(() => expect(keeper.statusOf('broken.test').error).toMatch(/TXT/));
  expect(actions()).toEqual(['present', 'cleanup']);

  // Other settings are tried without the back-off.
  await configure(pebble.directory, { ...pebble.dns, resolvers: [], propagation_wait: '1h' });
  await eventually(() => expect(actions()).toHaveLength(3));
  const journal = join(folder, 'acme/dns-records.json');
  const atCrash = readFileSync(journal);
  await keeper.close();
  expect(actions().slice(2)).toEqual(['present', 'cleanup']);

  writeFileSync(journal, atCrash);
  await (await start()).close();
  expect(actions().slice(4)).toEqual(['cleanup']);
  expect(readFileSync(journal, 'utf8')).toBe('[]');
});

test("the CA's Retry-After holds across a restart and against a manual try", async () => {
  const { configure, start } = await setUp();
  const ca = await launchBackend((_, response) =>
    response.writeHead(429, { 'retry-after': '7200' }).end(JSON.stringify({ detail: 'too many new orders' })),
  );
  onTestFinished(ca.stop);
  await configure(ca.origin);
  const keeper = await start('a.test', '*.b.test');
  expect(keeper.statusOf('*.b.test')).toEqual({ error: expect.stringMatching(/needs a DNS provider/), busy: false });
  await eventually(() =>
    expect(keeper.statusOf('a.test')).toMatchObject({ error: 'too many new orders', busy: false }),
  );
  const status = keeper.statusOf('a.test');
  expect(status.nextTry).toBeGreaterThan(Date.now() + 7_000_000);

  const restarted = await start('a.test');
  expect(restarted.statusOf('a.test')).toEqual(status);
  expect(() => restarted.renewNow('a.test')).toThrow(/limits allow no new try/);
  expect(ca.requests).toHaveLength(1);
});

test('a CA that hangs up is named as the cause', async () => {
  const { configure, start } = await setUp();
  const ca = await launchBackend(({ socket }) => socket.destroy());
  onTestFinished(ca.stop);
  await configure(ca.origin);
  const keeper = await start('a.test');
  await eventually(() => expect(keeper.statusOf('a.test').error).toBe('The CA could not be reached: socket hang up'));
});
