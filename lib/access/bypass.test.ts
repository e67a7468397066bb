import { createHash } from 'node:crypto';
import { expect, test } from 'vitest';
import { isValidKey, takeApiKey } from './bypass';

const hash = createHash('sha256').update('sesame').digest('hex');
const snapshotWith = (api_key_hash) => ({ apiKeys: new Map(), settings: { auth: { api_key_hash } } });

test.each([`sha256:${hash}`, `SHA256:${hash.toUpperCase()}`])('the key of %s is taken and valid', (stored) => {
  const request = { url: '/', headers: { 'x-api-key': 'sesame' } };
  const snapshot = snapshotWith(stored);
  expect([isValidKey(takeApiKey(request, snapshot), snapshot), request.headers]).toEqual([true, {}]);
});

test.each([
  ['/feed?mullion_key=sesame', '/feed'],
  ['/feed?a=1&mullion_key=sesame&b=2', '/feed?a=1&b=2'],
  ['/feed?mullion_key=sesame&mullion_key=sesame&page=2&mullion_key=sesame', '/feed?page=2'],
])('no key is left in %s', (url, rest) => {
  const request = { url, headers: { referer: url } };
  expect(takeApiKey(request, snapshotWith())).toBe(hash);
  expect(request).toEqual({ url: rest, headers: { referer: rest } });
});

test.each(['/feed/..&mullion_key=sesame', '/feed?a=?mullion_key=sesame', '/feed?not_mullion_key=sesame'])(
  '%s holds no key',
  (url) => {
    const request = { url, headers: {} };
    expect([takeApiKey(request, snapshotWith()), request.url]).toEqual([undefined, url]);
  },
);

test('the config file’s key is taken as a Bearer token, and an app’s own token is left', () => {
  const left = (authorization) => {
    const request = { url: '/', headers: { authorization } };
    return [takeApiKey(request, snapshotWith(`sha256:${hash}`)), request.headers.authorization];
  };
  expect([left('Bearer sesame'), left('Bearer other')]).toEqual([
    [hash, undefined],
    [undefined, 'Bearer other'],
  ]);
});
