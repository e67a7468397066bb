import { expect, test } from 'vitest';
import { identifyClient, isOnNetwork } from './client';

const identify = (host, headers = {}, trusted = []) =>
  identifyClient({ headers: { host, ...headers }, socket: { remoteAddress: '::ffff:10.0.0.2' } }, trusted);

const FORWARDED = { 'x-forwarded-for': '10.9.9.9', 'x-forwarded-proto': 'https', 'x-forwarded-host': 'Dash.test:443' };

test('a stranger’s forwarded headers count for nothing, and keep it off trusted networks', () => {
  const client = identify('NAS:80', FORWARDED);
  expect(client).toMatchObject({ address: '10.0.0.2', scheme: 'http', host: 'nas', origin: 'http://nas' });
  expect([client, identify('nas')].map((from) => isOnNetwork(from, ['10.0.0.0/8']))).toEqual([false, true]);
  expect(identify('[::1]:8080').origin).toBe('http://[::1]:8080');
});

test('a trusted proxy names the client and the public origin', () => {
  expect(identify('nas', FORWARDED, ['10.0.0.2'])).toMatchObject({
    address: '10.9.9.9',
    peer: '10.0.0.2',
    origin: 'https://dash.test',
  });
});

test.each([
  ['10.0.0.9, 203.0.113.7, 10.0.0.3', '203.0.113.7', 'trusted'],
  ['10.0.0.9, 10.0.0.3', '10.0.0.9', 'trusted'],
  ['203.0.113.7:4711', '203.0.113.7', 'trusted'],
  ['[2001:db8::1]:4711', '2001:db8::1', 'trusted'],
  ['10.0.0.9, nonsense', '10.0.0.2', 'vague'],
])('X-Forwarded-For: %s is %s', (hops, address, relay) => {
  expect(identify('nas', { 'x-forwarded-for': hops }, ['10.0.0.0/24', 'fd00::/8'])).toMatchObject({ address, relay });
});

test('a visitor who contradicts the proxy does not take on its address', () => {
  const headers = { 'x-forwarded-for': '203.0.113.7', forwarded: 'for=unknown' };
  expect(identify('nas', headers, ['10.0.0.2'])).toMatchObject({ address: '203.0.113.7', relay: 'vague' });
});

const isAtHome = (headers, trusted) => isOnNetwork(identify('nas', headers, trusted), ['10.0.0.0/8']);

test.each([
  [{}, false],
  [{ 'x-forwarded-for': '' }, false],
  [{ 'x-real-ip': '10.9.9.9' }, true],
  [{ 'x-real-ip': '10.9.9.9', 'x-forwarded-for': '10.9.9.9', forwarded: 'for="10.9.9.9:80";proto=https' }, true],
  [{ 'x-real-ip': '10.0.0.3', 'x-forwarded-for': '10.9.9.9, 10.0.0.3' }, true],
  [{ 'x-real-ip': '203.0.113.7', 'x-forwarded-for': '10.9.9.9' }, false],
  [{ 'x-real-ip': '10.9.9.9', 'x-forwarded-for': '203.0.113.7' }, false],
  [{ 'x-real-ip': '203.0.113.7', 'x-forwarded-for': '10.0.0.3' }, false],
  [{ forwarded: 'for=10.9.9.9, for="[2001:db8::1]"', 'x-forwarded-for': '10.9.9.9' }, false],
])('through a listed proxy, %j is at home: %s', (headers, expected) => {
  expect(isAtHome(headers, ['10.0.0.0/24'])).toBe(expected);
});

test.each(['x-forwarded-for', 'x-forwarded-proto', 'x-forwarded-port', 'via', 'cf-connecting-ip', 'true-client-ip'])(
  'even an empty %s gives an unlisted proxy away',
  (name) => expect(isAtHome({ [name]: '' }, [])).toBe(false),
);

test.each([undefined, '', 'a/b', 'me@nas', 'a"b', 'nas:99999', '[:::]'])('the host %s is refused', (host) => {
  expect(identify(host)).toBeUndefined();
});
