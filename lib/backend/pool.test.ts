import { expect, test } from 'vitest';
import { poolOf } from './pool';

test.each([
  [undefined, '30s', [30_000, 600_000]],
  [undefined, '45s', [45_000, 45_000]],
  ['30s', '30s', [30_000, 30_000]],
])('with a timeout of %s under the server’s %s, pages and long polls get %j', (timeout, proxy_timeout, waits) => {
  const [{ backend, forData }] = poolOf(
    [{ url: new URL('http://nas') }],
    { timeout, headers: [] },
    { proxy_timeout },
  ).targets;
  expect([backend.timeoutMs, forData.timeoutMs]).toEqual(waits);
});
