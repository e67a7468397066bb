import { readdir, readFile } from 'node:fs/promises';
import { join } from 'node:path';
import type { Client } from '@libsql/client';
import { Refusal } from '../../config/refusal';

export interface Migration {
  name: string;
  sql: string;
}

export async function readMigrations(folder: string): Promise<Migration[]> {
  const entries = await readdir(folder, { withFileTypes: true });
  const names = entries.filter((entry) => entry.isDirectory()).map(({ name }) => name);
  return Promise.all(
    names.sort().map(async (name) => ({ name, sql: await readFile(join(folder, name, 'migration.sql'), 'utf8') })),
  );
}

/** Foreign keys are off while tables are rebuilt, and checked before the commit: https://sqlite.org/lang_altertable.html */
async function apply(connection: Client, { name, sql }: Migration): Promise<void> {
  await connection
    .executeMultiple(
      `
    PRAGMA foreign_keys = OFF;
    BEGIN IMMEDIATE;
    ${sql}
    ;
    CREATE TEMP TABLE broken (count INTEGER CONSTRAINT "the migration breaks a foreign key" CHECK (count = 0));
    INSERT INTO broken SELECT count(*) FROM pragma_foreign_key_check;
    DROP TABLE broken;
    INSERT INTO _migrations VALUES ('${name.replaceAll("'", "''")}');
    COMMIT;`,
    )
    .finally(() => connection.execute('PRAGMA foreign_keys = ON'));
}

/** Applies what is pending, each in a transaction of its own. `backUp` runs first, unless the database is new. */
export async function migrate(
  connection: Client,
  migrations: Migration[],
  backUp: () => Promise<unknown>,
): Promise<void> {
  await connection.execute('CREATE TABLE IF NOT EXISTS _migrations (name TEXT PRIMARY KEY)');
  const applied = (await connection.execute('SELECT name FROM _migrations')).rows.map(({ name }) => name);
  if (applied.some((name) => !migrations.some((migration) => migration.name === name))) {
    throw new Refusal('unavailable', 'The database was written by a newer Mullion. Upgrade, or restore a backup.');
  }
  const pending = migrations.filter(({ name }) => !applied.includes(name));
  if (pending.length > 0 && applied.length > 0) await backUp();
  for (const migration of pending) await apply(connection, migration);
}
