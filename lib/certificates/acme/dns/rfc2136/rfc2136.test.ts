import { once } from 'node:events';
import { createServer } from 'node:net';
import { streamDecode, streamEncode } from 'dns-packet';
import { afterAll, expect, onTestFinished, test, vi } from 'vitest';
import { launchBind } from '../../../../../e2e/support/bind';
import { TSIG_ALGORITHMS } from '../../../../config/dashboard/dns-providers';
import { rfc2136 } from '.';

const bind = await launchBind({
  'home.test': { records: ['*.wild CNAME locked.test.', 'lab NS ns.test.', 'away NS ns.test.'] },
  'lab.home.test': { records: ['_acme-challenge.a.b TXT other'] },
  'locked.test': { isLocked: true },
});
afterAll(bind.stop);

const KEY = { name: 'sha256-key', algorithm: 'hmac-sha256', secret: Buffer.from(bind.secret, 'base64') };
const RECORD = { name: '_acme-challenge.home.test', value: 'answer' };

test.each(TSIG_ALGORITHMS)('%s writes a value into the closest zone, and removes that alone', async (algorithm) => {
  const provider = rfc2136(bind.server, { ...KEY, algorithm, name: `${algorithm.slice(5)}-Key.` });
  const record = { name: '_acme-challenge.a.b.lab.home.test', value: 'answer' };
  await provider.add(record);
  expect(await bind.textsAt(record.name)).toEqual(['answer', 'other']);
  await provider.remove(record);
  await provider.remove(record);
  expect(await bind.textsAt(record.name)).toEqual(['other']);
});

test('a wildcard CNAME into another zone does not mislead the search for the zone', async () => {
  const name = '_acme-challenge.app.wild.home.test';
  await rfc2136(bind.server, KEY).add({ name, value: 'answer' });
  expect(await bind.textsAt(name)).toEqual(['answer']);
});

test.each([
  [{ secret: Buffer.from('wrong') }, 'home.test', /another secret for the key "sha256-key" \(BADSIG\)/],
  [{ name: 'unknown' }, 'home.test', /knows no key "unknown".*BADKEY/],
  [{ algorithm: 'hmac-sha512' }, 'home.test', /with the algorithm hmac-sha512 \(BADKEY\)/],
  [{}, 'locked.test', /in the zone locked\.test: .*does not let this key change.*REFUSED/],
  [{}, 'elsewhere.test', /serves no zone for _acme-challenge\.elsewhere\.test/],
  [{}, 'away.home.test', /serves no zone for _acme-challenge\.away\.home\.test/],
])('the key %j fails for %s with the cause', async (key, domain, cause) => {
  const provider = rfc2136(bind.server, { ...KEY, ...key });
  await expect(provider.add({ name: `_acme-challenge.${domain}`, value: 'v' })).rejects.toThrow(cause);
});

test('a wrong clock is named as the cause', async () => {
  vi.useFakeTimers({ toFake: ['Date'], now: Date.now() - 3_600_000 });
  onTestFinished(() => void vi.useRealTimers());
  await expect(rfc2136(bind.server, KEY).add(RECORD)).rejects.toThrow(/clock.*BADTIME/);
});

const replyWith = (more) => (query) => streamEncode({ ...streamDecode(query), type: 'response', ...more });

test.each([
  ['with no signature', replyWith({ additionals: [] }), 'is not signed with the key'],
  ['with the request’s own signature', replyWith({}), 'is not signed with the key'],
  ['NOTAUTH', replyWith({ flags: 9, additionals: [] }), 'NOTAUTH'],
  ['noise', () => Buffer.from([0, 2, 1, 1]), 'not DNS'],
  ['nothing', () => '', 'it closed the connection'],
])('a server that answers %s is not believed', async (_, reply, cause) => {
  const server = createServer((socket) => socket.once('data', (query) => socket.end(reply(query))));
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => void server.close());
  await expect(rfc2136(`127.0.0.1:${server.address().port}`, KEY).add(RECORD)).rejects.toThrow(cause);
});
