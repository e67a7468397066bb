import { existsSync, readdirSync } from 'node:fs';
import { setImmediate as nextTurn } from 'node:timers/promises';
import { expect, onTestFinished, test } from 'vitest';
import { prismaOn } from './connection';
import { openDatabase } from './open';
import { testFolder } from '@/test-support/store';

async function open() {
  const prisma = prismaOn(await openDatabase(testFolder()));
  onTestFinished(() => prisma.$disconnect());
  return prisma;
}

const row = (section) => ({ data: { section, fields: '{}' } });

test("a plain write is not rolled back with another request's failing transaction", async () => {
  const prisma = await open();
  const writes = [];
  for (let index = 0; index < 25; index++) {
    const failing = prisma.$transaction(async (db) => {
      await db.setting.create(row(`undone ${index}`));
      writes.push(prisma.setting.create(row('kept ' + index)).then(({ section }) => section));
      await nextTurn();
      throw new Error('refused');
    });
    await expect(failing).rejects.toThrow('refused');
  }
  const acknowledged = await Promise.all(writes);
  expect((await prisma.setting.findMany()).map(({ section }) => section).sort()).toEqual(acknowledged.sort());
});

test.runIf(existsSync('/proc/self/fd'))('transactions share one connection, which keeps its PRAGMAs', async () => {
  const prisma = await open();
  const descriptors = readdirSync('/proc/self/fd').length;
  for (let index = 0; index < 100; index++) await prisma.$transaction((db) => db.setting.create(row(`${index}`)));
  expect(readdirSync('/proc/self/fd').length).toBeLessThan(descriptors + 5);
  const [{ timeout }] = await prisma.$queryRaw`PRAGMA busy_timeout`;
  expect(Number(timeout)).toBe(5000);
});

test('a commit that fails leaves the connection usable', async () => {
  const prisma = await open();
  const failing = prisma.$transaction(async (db) => {
    await db.$executeRaw`PRAGMA defer_foreign_keys = ON`;
    await db.app.create({ data: { slug: 'a', order: 0, fields: '{}', groupId: 404 } });
  });
  await expect(failing).rejects.toThrow(/foreign key/i);
  expect(await prisma.$transaction((db) => db.app.count())).toBe(0);
});
