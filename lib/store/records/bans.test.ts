import pino from 'pino';
import { expect, onTestFinished, test } from 'vitest';
import { testFolder } from '@/test-support/store';
import { prismaOn } from '../database/connection';
import { openDatabase } from '../database/open';
import { BanRecords, MOST_BANS } from './bans';

const ban = (network, until = Date.now() + 3_600_000) => ({ network, scope: 'all', until, reason: 'guessing' });

async function openRecords() {
  const db = prismaOn(await openDatabase(testFolder()));
  onTestFinished(() => db.$disconnect());
  const rows = async () => (await db.ban.findMany({ orderBy: { network: 'asc' } })).map(({ network }) => network);
  return { db, rows, records: new BanRecords(db, pino({ enabled: false }), () => {}) };
}

test('changes hold while the disk takes no writes, and are stored once it does', async () => {
  const { db, rows, records } = await openRecords();
  records.add(ban('192.0.2.1'));
  await records.flush();
  await db.$executeRaw`PRAGMA query_only = ON`;
  records.remove(ban('192.0.2.1'));
  records.add(ban('192.0.2.2'));
  await records.flush();
  await records.read();
  expect([records.list().map(({ network }) => network), await rows()]).toEqual([['192.0.2.2'], ['192.0.2.1']]);
  await db.$executeRaw`PRAGMA query_only = OFF`;
  await records.close();
  expect(await rows()).toEqual(['192.0.2.2']);
});

test('bans that have ended leave the table', async () => {
  const { db, rows, records } = await openRecords();
  await db.ban.create({ data: { network: '192.0.2.1', until: new Date(1), reason: '' } });
  for (const each of [ban('192.0.2.2', 1), ban('192.0.2.3')]) {
    records.add(each);
    await records.flush();
  }
  expect(await rows()).toEqual(['192.0.2.3']);
});

test('in a flood the oldest ban gives way', async () => {
  const { rows, records } = await openRecords();
  records.add(ban('oldest'));
  await records.flush();
  for (let n = 0; n < MOST_BANS; n++) records.add(ban(`n${n}`));
  expect([records.list().length, records.endOf('oldest', 'all')]).toEqual([MOST_BANS, 0]);
  for (const each of records.list().slice(1)) records.remove(each);
  await records.close();
  expect(await rows()).toEqual(['n0']);
});
