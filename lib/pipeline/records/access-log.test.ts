import { expect, test } from 'vitest';
import { KEPT_REQUESTS } from '../../config/api/access-log';
import { AccessLog } from './access-log';

const REQUEST = {
  startedAt: 0,
  site: 'a.test',
  address: '10.0.0.1',
  method: 'GET',
  path: '/',
  status: 200,
  ms: 1,
  bytes: 1,
};

test('the oldest requests make room', () => {
  const log = new AccessLog();
  for (let count = 0; count < KEPT_REQUESTS + 5; count++) log.add(REQUEST);
  const ids = log.find({ limit: Infinity }).map(({ id }) => id);
  expect([ids.length, ids[0], ids.at(-1)]).toEqual([KEPT_REQUESTS, KEPT_REQUESTS + 5, 6]);
});

test('filters combine, and a secret in a path is neither shown nor found', () => {
  const log = new AccessLog();
  log.add({ ...REQUEST, path: '/cart;jsessionid=hunter2/token=hunter2' });
  log.add({ ...REQUEST, status: 404, user: 'Ann' });
  log.add({ ...REQUEST, status: 404, site: 'b.test' });
  const ids = (query) => log.find({ limit: 9, ...query }).map(({ id }) => id);
  expect(ids({ status: '4xx' })).toEqual([3, 2]);
  expect(ids({ status: '4xx', site: 'a.test' })).toEqual([2]);
  expect(ids({ text: 'ann' })).toEqual([2]);
  expect(ids({ text: 'hunter2' })).toEqual([]);
  expect(log.find({ limit: 9, text: 'cart' })[0].path).toBe('/cart/token=********');
});
