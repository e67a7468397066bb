import { expect, test } from 'vitest';
import { AccessLog } from './access-log';

test('the access log keeps 300 characters of a path, and no query', () => {
  const log = new AccessLog();
  for (const path of ['/a'.repeat(200), '/search?q=private']) log.add({ startedAt: 0, status: 200, path });
  expect(log.find({ limit: 9 }).map(({ path }) => path)).toEqual(['/search', '/a'.repeat(150)]);
});
