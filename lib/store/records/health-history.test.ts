import { afterEach, expect, test, vi } from 'vitest';
import { connect } from '../database/connection';
import { openTestStore } from '@/test-support/store';

const HOUR = 3_600_000;

afterEach(() => void vi.useRealTimers());

async function openHistory() {
  vi.useFakeTimers({ toFake: ['Date'], now: new Date('2030-01-01T00:00Z') });
  const { store, folder } = await openTestStore();
  await store.createApp({ name: 'A', url: 'nas' });
  async function countRows() {
    const connection = await connect(`${folder}/mullion.db`);
    const { rows } = await connection.execute('SELECT count(*) AS count FROM HealthBucket');
    connection.close();
    return rows[0]?.count;
  }
  return { store, folder, history: store.healthHistory, id: store.snapshot.appIds.get('a')!, countRows };
}

test('written and unwritten checks add up, and reading writes nothing', async () => {
  const { history, id, countRows } = await openHistory();
  for (const latency of [10, undefined]) {
    history.record(id, latency);
    await history.flush();
  }
  history.record(id, 30);
  vi.advanceTimersByTime(HOUR);
  history.record(id, 50);
  expect(await history.read(id, '24h')).toMatchObject({
    uptime: 0.75,
    latency_ms: 30,
    buckets: [
      { start: '2030-01-01T00:00:00.000Z', checks: 3, failures: 1, latency_ms: 20 },
      { start: '2030-01-01T01:00:00.000Z', checks: 1, failures: 0, latency_ms: 50 },
    ],
  });
  expect(await countRows()).toBe(3);
});

test('30 days are kept in 300 rows, through a change of slug, until the app is removed', async () => {
  const { store, history, id, countRows } = await openHistory();
  for (let quarter = 0; quarter < 40 * 96; quarter++) {
    vi.setSystemTime(Date.parse('2030-01-01T00:00Z') + (quarter * HOUR) / 4);
    history.record(id, quarter < 10 * 96 ? undefined : 5);
  }
  await history.flush();
  expect(await countRows()).toBe(300);

  await store.updateApp('a', { slug: 'b' });
  const { uptime, buckets } = await history.read(store.snapshot.appIds.get('b')!, '30d');
  expect([uptime, buckets.length]).toEqual([1, 120]);

  await store.createApp({ name: 'C', url: 'nas' });
  for (const appId of store.snapshot.appIds.values()) history.record(appId, 5);
  await store.deleteApp('b');
  await history.flush();
  expect(await countRows()).toBe(3);
});

test('checks that could not be written are written later, once', async () => {
  const { history, id, folder, countRows } = await openHistory();
  const connection = await connect(`${folder}/mullion.db`);
  await connection.execute("CREATE TRIGGER full BEFORE INSERT ON HealthBucket BEGIN SELECT RAISE(ABORT, 'full'); END");
  history.record(id, 10);
  await history.flush();
  expect(await countRows()).toBe(0);

  await connection.execute('DROP TRIGGER full').finally(() => connection.close());
  await history.flush();
  expect([await countRows(), (await history.read(id, '24h')).buckets]).toMatchObject([3, [{ checks: 1 }]]);
});
