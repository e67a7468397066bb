import { once } from 'node:events';
import { createServer } from 'node:http';
import { expect, onTestFinished, test, vi } from 'vitest';
import { openTestStore } from '@/test-support/store';
import { Refusal } from '../../config/refusal';
import { identifyClient } from '../../http/client';
import { createLog } from '../../log';
import { Gate } from '../gate';
import { openSessions } from '../sessions';
import { createAttempts } from '../signin/attempts';
import { Bans } from '.';

const [GUESSER, BYSTANDER, PROXY] = ['203.0.113.9', '198.51.100.7', '192.0.2.1'];
const BROWSER = { 'user-agent': 'Mozilla/5.0' };

async function openBans(settings = {}) {
  const { store, apply } = await openTestStore();
  await apply({ auth: { method: 'none', trusted_proxies: [PROXY], bans: { after: 3, ...settings } } });
  const lines = [];
  const { log } = createLog({ write: (line) => lines.push(line) });
  const bans = new Bans(store, log, (error) => ({ cause: String(error) }));
  await bans.blocklist.open();
  onTestFinished(() => bans.blocklist.stop());
  const sessions = await openSessions(store, log);
  onTestFinished(() => sessions.close().finally(() => vi.useRealTimers()));
  const gate = new Gate({ store, sessions, log, audit: store.audit, bans });
  const attempt = createAttempts(() => {}, bans);

  async function arrive(remoteAddress, headers = {}, url = '/') {
    const request = { url, headers: { host: 'home.test', ...headers }, socket: { remoteAddress } };
    const client = identifyClient(request, [PROXY]);
    const exchange = { request, client, response: { writeHead() {}, end() {} } };
    await gate.identify(exchange);
    return { ...exchange, isRefused: bans.turnAway(exchange) };
  }
  async function guess(peer, headers?, { error = new Refusal('forbidden', 'wrong'), ...more } = {}) {
    const { client, isRefused } = await arrive(peer, headers);
    if (isRefused) return 'refused';
    return attempt({ ...client, secret: 'password', ...more }, () => Promise.reject(error)).catch(({ kind }) => kind);
  }
  const listed = () => bans.blocklist.list({ limit: 99 }).map(({ address, scope }) => `${address} ${scope}`);
  return { store, arrive, guess, listed, failures: () => lines.filter((line) => line.includes('Failed sign-in')) };
}

async function times(count, step) {
  const results = [];
  for (let n = 1; n <= count; n++) results.push(await step(n));
  return results;
}

test('only failures within the time count, and a ban ends by itself', async () => {
  vi.useFakeTimers({ toFake: ['Date', 'performance'] });
  const { guess, listed } = await openBans();
  await times(2, () => guess(GUESSER));
  vi.advanceTimersByTime(10 * 60_000);
  await guess(GUESSER, {}, { error: new Refusal('unwritable', 'full') });
  expect(await times(4, () => guess(GUESSER))).toEqual(['forbidden', 'forbidden', 'forbidden', 'refused']);
  vi.advanceTimersByTime(3_600_000);
  expect([await guess(GUESSER), listed()]).toEqual(['forbidden', []]);
});

test('attempts that the limiter refuses count', async () => {
  const { guess } = await openBans({ after: 22 });
  const results = await times(23, (n) => guess(GUESSER, {}, { account: `user${n}` }));
  expect(results.slice(19)).toEqual(['forbidden', 'too_many', 'too_many', 'refused']);
});

test.each(['192.168.1.9', 'fd00::1', '::ffff:a00:1', PROXY, BYSTANDER])('%s is logged, never banned', async (peer) => {
  const { guess, listed, failures } = await openBans({ never: [BYSTANDER] });
  await times(4, () => guess(peer));
  expect([listed(), failures().length]).toEqual([[], 4]);
});

test('each spelling of an IPv6 network counts as one, and a zone stays out of the log', async () => {
  const { guess, listed, failures } = await openBans();
  for (const address of ['2001:DB8::1', '2001:db8:0:0:1::2', '2001:db8::3%own-text'])
    await guess(PROXY, { 'x-forwarded-for': address });
  expect(listed()).toEqual(['2001:db8::/64 all']);
  expect(failures()[2]).toMatch(/ WARN {2}Failed sign-in from 2001:db8::3 \(password\)\n$/);
});

test.each([
  { bans: { never: ['2001:db8::5'] } },
  { bans: { never: ['2001:db8::/32'] } },
  { bans: { enabled: false } },
  { trusted_proxies: ['2001:db8::5'] },
])('saving %j lets the address in at once', async (auth) => {
  const { store, guess, arrive } = await openBans();
  expect((await times(4, () => guess('2001:db8::5'))).at(-1)).toBe('refused');
  await store.updateSettings({ auth });
  expect((await arrive('2001:db8::5')).isRefused).toBe(false);
});

test('an unlisted proxy, or whoever poses as one, can guess no more, and its other requests go on', async () => {
  const { guess, arrive, listed } = await openBans();
  const outcomes = await times(4, (n) => guess(GUESSER, { 'x-forwarded-for': `198.51.100.${n}` }));
  expect([outcomes.at(-1), listed()]).toEqual(['too_many', [`${GUESSER} relayed`]]);
  expect((await arrive(GUESSER, { 'x-forwarded-for': BYSTANDER })).isRefused).toBe(false);
  expect(await guess(GUESSER, { via: 'proxy' }, { device: 'mark' })).toBe('forbidden');
});

test.each([
  ['a bystander', () => ({ 'x-forwarded-for': BYSTANDER, 'x-real-ip': GUESSER })],
  ['a bystander in the other header', () => ({ 'x-forwarded-for': GUESSER, 'x-real-ip': BYSTANDER })],
  ['a new address each time', (n) => ({ 'x-forwarded-for': `198.51.100.${n}`, 'x-real-ip': GUESSER })],
  ['a private address', () => ({ 'x-forwarded-for': '10.0.0.1', 'x-real-ip': GUESSER })],
  ['no address', () => ({ 'x-forwarded-for': 'nonsense', 'x-real-ip': GUESSER })],
])('naming %s neither saves a guesser nor harms another', async (_, headers) => {
  const { guess } = await openBans();
  expect((await times(4, (n) => guess(PROXY, headers(n)))).slice(2)).toEqual(['forbidden', 'too_many']);
  expect(await guess(PROXY, { 'x-real-ip': BYSTANDER })).toBe('forbidden');
  await times(3, () => guess(PROXY, { 'x-real-ip': GUESSER }));
  expect(await guess(PROXY, headers(9))).toBe('refused');
});

test('each wrong key counts, wherever it is sent', async () => {
  const { arrive, listed, failures } = await openBans();
  await times(2, () => arrive(GUESSER, {}, '/feed?mullion_key=old'));
  expect([listed(), failures().length]).toEqual([[], 2]);
  await arrive(GUESSER, { ...BROWSER, 'x-api-key': 'mullion_third' });
  expect(listed()).toEqual([`${GUESSER} all`]);
});

test('keys that a browser is led to cost its address nothing but such keys', async () => {
  const { store, arrive } = await openBans();
  const { key } = await store.createApiKey({ name: 'Reader' });
  const isTaken = async (headers) => Boolean((await arrive(GUESSER, headers, `/?mullion_key=${key}`)).keyHash);
  expect(await isTaken(BROWSER)).toBe(true);
  await times(9, (n) => arrive(GUESSER, BROWSER, `/?mullion_key=${n}`));
  expect((await arrive(GUESSER, BROWSER)).isRefused).toBe(false);
  expect([await isTaken(BROWSER), await isTaken({})]).toEqual([false, true]);
});

test('a decision of CrowdSec’s ends on time while the engine is down', async () => {
  vi.useFakeTimers({ toFake: ['Date'] });
  const decision = { id: 1, type: 'ban', scope: 'Ip', value: GUESSER, duration: '59m59.5s' };
  const engine = createServer((_, response) => response.end(JSON.stringify({ deleted: null, new: [decision] })));
  await once(engine.listen(0, '127.0.0.1'), 'listening');
  const { arrive } = await openBans({ crowdsec: { url: `127.0.0.1:${engine.address().port}`, key: 'key' } });
  await expect.poll(async () => (await arrive(GUESSER)).isRefused, { timeout: 10_000 }).toBe(true);
  engine.close();
  vi.advanceTimersByTime(3_600_000);
  expect((await arrive(GUESSER)).isRefused).toBe(false);
});

test.each(['passkey', 'code'])('guesses through a shared proxy do not hold back the owner’s %s', async (secret) => {
  const { guess } = await openBans();
  expect((await times(4, () => guess(GUESSER, { via: 'proxy' }))).at(-1)).toBe('too_many');
  expect(await guess(GUESSER, { via: 'proxy' }, { secret, account: 'ada' })).toBe('forbidden');
});
