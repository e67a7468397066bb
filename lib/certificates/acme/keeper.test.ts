import { X509Certificate } from 'node:crypto';
import { readdirSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { Agent } from 'node:https';
import { join } from 'node:path';
// Ahead of acme-client, for the reason given there.
import './library';
import acme from 'acme-client';
import { expect, onTestFinished, test, vi } from 'vitest';
import { launchBackend } from '../../../e2e/support/backend';
import { launchBind } from '../../../e2e/support/bind';
import { launchPebble } from '../../../e2e/support/pebble';
import { createLog } from '../../log';
import { startAriFront } from '@/test-support/ari-front';
import { openTestStore } from '@/test-support/store';
import { AcmeKeeper } from '.';
import { folderFor } from './files';
import { certificateId } from './renewal-info';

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
    configure: (acme_directory: string, dns?: object, more = {}) =>
      apply({ server: { tls: { acme_directory, dns, ...more } } }),
    async startPebble(options = {}) {
      const pebble = await launchPebble({ httpPort: web.port, ...options });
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
  const pebble = await startPebble({ cacheMs: 3000 });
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

test('BIND proves names by signed updates, also where CNAMEs lead several to one record in another zone', async () => {
  const { served, configure, startPebble, start } = await setUp();
  const delegations = ['_acme-challenge CNAME hop', 'hop CNAME shared.proofs.test.', '_acme-challenge.b CNAME hop'];
  const bind = await launchBind({
    'home.test': {},
    'proofs.test': {},
    'locked.test': { isLocked: true, records: delegations },
  });
  onTestFinished(bind.stop);
  await configure((await startPebble({ nameServer: bind.server })).directory, bind.dns);
  const keeper = await start('*.home.test', 'locked.test', 'b.locked.test', 'c.locked.test');
  await eventually(() => {
    expect([...served.keys()].sort()).toEqual(['*.home.test', 'b.locked.test', 'locked.test']);
    expect(keeper.statusOf('c.locked.test').error).toMatch(/_acme-challenge\.c\.locked\.test .*REFUSED/);
  });
  const changes = [...bind.log().matchAll(/(adding|deleting) an RR at '?shared\.proofs\.test/g)].map(
    ([, verb]) => verb,
  );
  expect(changes).toEqual(['adding', 'deleting', 'adding', 'deleting']);
  expect(await bind.textsAt('shared.proofs.test')).toEqual([]);
  expect(await bind.textsAt('_acme-challenge.home.test')).toEqual([]);
});

test('a CA that requires an external account says so, takes the right key on save, and needs it only once', async () => {
  const { served, configure, startPebble, start } = await setUp();
  const eab_hmac_key = Buffer.alloc(32, 0xfb).toString('base64url');
  const { directory } = await startPebble({ externalAccounts: { customer: eab_hmac_key } });
  await configure(directory);
  const keeper = await start('a.test');
  const failsWith = (cause) => eventually(() => expect(keeper.statusOf('a.test').error).toMatch(cause));
  await failsWith(/requires an external account/);
  await configure(directory, undefined, { eab_key_id: 'customer' });
  await failsWith(/needs its HMAC key/);
  await configure(directory, undefined, { eab_key_id: 'customer', eab_hmac_key: 'd3Jvbmc' });
  await failsWith(/no account with this EAB key ID and HMAC key: ./);
  await configure(directory, undefined, { eab_key_id: 'customer', eab_hmac_key });
  await eventually(() => expect(served.has('a.test')).toBe(true));

  await configure(directory, undefined, { eab_key_id: 'customer', eab_hmac_key: 'c3BlbnQ' });
  keeper.want(['a.test', 'b.test']);
  await eventually(() => expect(served.has('b.test')).toBe(true));
  await configure(directory, undefined, { eab_key_id: 'another', eab_hmac_key });
  keeper.renewNow('a.test');
  await failsWith(/no account with this EAB key ID/);
});

test('a window in the past renews at once, and an order names its predecessor where the CA takes that', async () => {
  const { folder, served, configure, startPebble, start } = await setUp();
  const ca = await startAriFront(await startPebble({ lifetime: 90 * 86_400 }));
  ca.offersAri = false;
  await configure(ca.directory);
  let keeper = await start('a.test');
  const idNow = () => certificateId(served.get('a.test')!.toString())!;
  const settled = (orders) =>
    eventually(() => expect([ca.orders, keeper.statusOf('a.test').busy]).toEqual([orders, false]));
  await settled([undefined]);
  keeper.renewNow('a.test');
  await settled([undefined, undefined]);
  expect([keeper.statusOf('a.test').plan?.isAdvised, ca.asked]).toEqual([false, []]);

  const revoked = idNow();
  await keeper.close();
  rmSync(join(folderFor(folder, ca.directory), 'a.test+ari.json'), { force: true });
  ca.offersAri = true;
  ca.orders = [];
  keeper = await start('a.test');
  await settled([revoked]);
  // The stand-in calls the new one due too.
  await eventually(() => expect(keeper.statusOf('a.test').plan?.explanation).toBe('https://ca.test/why'));
  expect(keeper.statusOf('a.test').plan?.renewAt).toBeGreaterThan(Date.now() + 3_000_000);
  const successor = idNow();
  expect(ca.asked).toEqual([revoked, successor]);

  ca.replaced.add(successor);
  keeper.renewNow('a.test');
  await settled([revoked, successor, undefined]);
  expect(idNow()).not.toBe(successor);
});
