import { join } from 'node:path';
import { expect, onTestFinished, test, vi } from 'vitest';
import { pendingSql } from '../../../scripts/lib/schema-diff.js';
import { connect } from './connection';
import { migrate } from './migrate';
import { testFolder } from '@/test-support/store';

const first = {
  name: '1',
  sql: `CREATE TABLE a (id INTEGER PRIMARY KEY); CREATE TABLE b (a REFERENCES a ON DELETE CASCADE);
        INSERT INTO a VALUES (1); INSERT INTO b VALUES (1); -- ends in a comment`,
};

async function migrated() {
  const connection = await connect(join(testFolder(), 'test.db'));
  onTestFinished(() => connection.close());
  const backUp = vi.fn();
  await migrate(connection, [first], backUp);
  const valueOf = async (sql) => (await connection.execute(sql)).rows[0][0];
  return { backUp, valueOf, migrateTo: (migrations) => migrate(connection, migrations, backUp) };
}

test('the migrations match the schema, and a difference would be noticed', async () => {
  expect(await pendingSql()).toBe('');
  expect(await pendingSql('datasource db {\n provider = "sqlite"\n}')).toContain('DROP TABLE "App"');
});

test('a table is rebuilt once, after a backup, without losing the rows that refer to it', async () => {
  const { backUp, valueOf, migrateTo } = await migrated();
  const sql =
    'CREATE TABLE c (id INTEGER PRIMARY KEY); INSERT INTO c SELECT * FROM a; DROP TABLE a; ALTER TABLE c RENAME TO a';
  await migrateTo([first, { name: '2', sql }]);
  await migrateTo([first, { name: '2', sql }]);
  expect(backUp).toHaveBeenCalledOnce();
  expect(await valueOf('SELECT count(*) FROM b')).toBe(1);
  expect(await valueOf('PRAGMA foreign_keys')).toBe(1);
});

test('a migration that breaks a foreign key changes nothing', async () => {
  const { valueOf, migrateTo } = await migrated();
  await expect(migrateTo([first, { name: '2', sql: 'DELETE FROM a' }])).rejects.toThrow(/breaks a foreign key/);
  expect(await valueOf('SELECT count(*) FROM a')).toBe(1);
});

test('a database from a newer version is refused', async () => {
  await expect((await migrated()).migrateTo([])).rejects.toThrow(/newer Mullion/);
});
