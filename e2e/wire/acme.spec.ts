import { once } from 'node:events';
import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { connect } from 'node:tls';
import { folderFor } from '../../lib/certificates/acme/files';
import { expect, test } from '../support';
import { freePort } from '../support/mullion';
import { launchPebble } from '../support/pebble';

/** Short enough to watch a renewal. */
const LIFETIME = 10;
const PATIENTLY = { timeout: 25_000, intervals: [100] };

let pebble: Awaited<ReturnType<typeof launchPebble>>;
let httpPort: number, httpsPort: number;

test.beforeEach(async () => {
  [httpPort, httpsPort] = await Promise.all([freePort(), freePort()]);
  pebble = await launchPebble({ httpPort, lifetime: LIFETIME });
});
test.afterEach(() => pebble.stop());

const serverWith = (tls: object, gateway_sites: object[] = []) => ({
  gateway_listen: `127.0.0.1:${httpsPort}`,
  gateway_http_listen: `127.0.0.1:${httpPort}`,
  tls: { acme_directory: pebble.directory, email: 'admin@example.com', ...tls },
  gateway_sites,
});

/** The certificate that a handshake for the name gets, if it is from the test CA. */
async function servedFor(servername: string) {
  const socket = connect({ host: '127.0.0.1', port: httpsPort, servername, rejectUnauthorized: false });
  const certificate = await once(socket, 'secureConnect').then(
    () => socket.getPeerX509Certificate(),
    () => undefined,
  );
  socket.destroy();
  return certificate?.issuer.includes('Pebble') ? certificate : undefined;
}

async function expectIssueAndRenewal(name: string) {
  await expect.poll(() => servedFor(name), PATIENTLY).toBeDefined();
  const first = (await servedFor(name))!;
  await expect.poll(async () => (await servedFor(name))!.serialNumber, PATIENTLY).not.toBe(first.serialNumber);
  const second = (await servedFor(name))!;
  const [from, to] = [Date.parse(first.validFrom), Date.parse(first.validTo)];
  expect(Date.parse(second.validFrom)).toBeGreaterThanOrEqual(from + Math.floor(((to - from) * 2) / 3000) * 1000);
  return second;
}

test('HTTP-01 issues and renews, and a refusal leaves the old certificate serving', async ({ startMullion }) => {
  const mullion = await startMullion(
    { server: serverWith({ domain: 'dash.home.test' }) },
    { env: { NODE_EXTRA_CA_CERTS: pebble.trustFile } },
  );
  expect((await expectIssueAndRenewal('dash.home.test')).subjectAltName).toBe('DNS:dash.home.test');

  await pebble.breakName('dash.home.test');
  // Now and then the CA reuses an account's last proof. A new account has none.
  rmSync(join(folderFor(mullion.dataFolder, pebble.directory), 'account.key'));
  await expect.poll(mullion.log, PATIENTLY).toContain('Could not get a certificate');
  const old = (await servedFor('dash.home.test'))!;

  await mullion.restart();
  expect((await servedFor('dash.home.test'))?.serialNumber).toBe(old.serialNumber);
  const { body } = await mullion.api('GET', '/api/certificates');
  expect(body[0].error).toContain(`http://dash.home.test:${httpPort}/.well-known/acme-challenge/`);
});

test('DNS-01 issues and renews a wildcard', async ({ startMullion, startBackend }) => {
  const site = { domain: '*.home.test', backend_url: (await startBackend()).origin, tls: 'auto' };
  const mullion = await startMullion(
    { server: serverWith({ dns: pebble.dns }, [site]) },
    { env: { NODE_EXTRA_CA_CERTS: pebble.trustFile } },
  );
  expect((await expectIssueAndRenewal('any.home.test')).subjectAltName).toBe('DNS:*.home.test');
  await mullion.stop();
  expect(pebble.hookCalls().at(-1)).toBe('cleanup _acme-challenge.home.test.');
});

for (const order of [
  ['auto', 'internal'],
  ['internal', 'auto'],
]) {
  test(`ACME and the local CA both issue in one process: ${order.join(', then ')}`, async ({
    startMullion,
    startBackend,
  }) => {
    const { origin: backend_url } = await startBackend();
    const { api } = await startMullion({ server: serverWith({}) }, { env: pebble.env });
    for (const tls of order) {
      // Too long for a common name, which the request must then leave out.
      const domain = `${tls}.${'x'.repeat(60)}.test`;
      await api('POST', '/api/sites', { domain, backend_url, tls });
      const status = async () => (await api('GET', '/api/certificates')).body.find((each) => each.domain === domain);
      await expect.poll(status, PATIENTLY).toMatchObject({ names: [domain] });
    }
  });
}
