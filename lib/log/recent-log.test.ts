import { expect, test, vi } from 'vitest';
import { createLog } from '.';

const quietLog = () => createLog({ write() {} });

test.each([
  [{}, 'To set it up, open http://nas:8080/setup#token=hunter2'],
  [{}, 'GET http://admin:hunter2@nas/ failed'],
  [{ url: 'http://nas/api?a=1&apikey=hunter2&b=2' }, 'failed'],
  [{ path: '/api/auth/oidc/callback?code=hunter2' }, 'failed'],
  [{ password: 'two words hunter2' }, 'failed'],
  [{ headers: { cookie: 'a=b; c=hunter2', authorization: 'Token hunter2', 'x-api-key': 'hunter2' } }, 'failed'],
  [{ err: new Error('Bad answer: {"client_secret":"hunter2"}') }, 'failed'],
  [{}, 'sent Bearer hunter2hunter2'],
  [{}, `${'x'.repeat(1980)} http://a:hunter2hunter2hunter2@nas`],
])('no secret is kept of %j', (fields, message) => {
  const { log, recentLog } = quietLog();
  log.warn(fields, message);
  const kept = JSON.stringify(recentLog.entries());
  expect(kept).toContain('********');
  expect(kept).not.toContain('hunter');
});

test('a flood keeps the newest entries, cut short, and is pushed as one small batch', () => {
  vi.useFakeTimers();
  const { log, recentLog } = quietLog();
  const batches = [];
  recentLog.pushTo((entries) => batches.push(entries.length));
  for (let index = 1; index < 1500; index++) log.info({ code: 'ECONNREFUSED' }, `entry ${index}`);
  log.info('x'.repeat(9000));
  vi.runAllTimers();
  vi.useRealTimers();

  const entries = recentLog.entries();
  expect(entries).toHaveLength(1000);
  expect(entries[0].message).toHaveLength(2001);
  expect(entries.at(-1)).toMatchObject({ id: 501, message: 'entry 501', detail: 'code="ECONNREFUSED"' });
  expect(batches).toEqual([50]);
});
