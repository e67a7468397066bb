// A backup's database is anyone's file, and its schema is code: triggers, views, checks, computed columns and indexes.
// So it is only ever read, table by table, into a database that our own migrations made. https://sqlite.org/security.html
import { isUtf8 } from 'node:buffer';
import type { Client } from '@libsql/client';
import * as z from 'zod';
import { Refusal } from '../../config/refusal';
import { migrate, type Migration } from '../database/migrate';

/** SQLite's check of a table would evaluate the table's own `CHECK`s. Foreign keys are checked once all is copied. */
const DISTRUST = `
  PRAGMA trusted_schema = OFF;
  PRAGMA cell_size_check = ON;
  PRAGMA ignore_check_constraints = ON;
  PRAGMA foreign_keys = OFF;`;

/** Some sessions may have been revoked since, and the other two have steps of their own. */
const NOT_COPIED = ['Session', 'Link', '_migrations', 'sqlite_sequence'];

/** What a column of each declared type must hold. A NUL would let two keys differ here and read the same later. */
const FITS: Record<string, (column: string) => string> = {
  INTEGER: (column) => `typeof(${column}) = 'integer' AND ${column} BETWEEN -9007199254740991 AND 9007199254740991`,
  TEXT: (column) => `typeof(${column}) = 'text' AND instr(CAST(${column} AS BLOB), x'00') = 0`,
  DATETIME: (column) => `julianday(${column}) IS NOT NULL`,
};

const columnsSchema = z.array(z.object({ name: z.string(), type: z.string(), hidden: z.number() }));

const rowsOf = async (connection: Client, sql: string) => (await connection.execute(sql)).rows;

const columnsOf = async (connection: Client, schema: 'main' | 'backup', table: string) =>
  columnsSchema.parse(await rowsOf(connection, `PRAGMA ${schema}.table_xinfo("${table}")`));

/** libsql ends the whole process when it is made to read text that is not UTF-8, so text is first read as bytes. */
async function requireUtf8(connection: Client, table: string, column: string): Promise<void> {
  const [row] = await rowsOf(connection, `SELECT CAST(group_concat("${column}") AS BLOB) FROM ${table} NOT INDEXED`);
  if (row?.[0] instanceof ArrayBuffer && !isUtf8(row[0])) throw new Error(`${column} holds text that is not UTF-8`);
}

/** Makes sure that reading this table of the backup yields stored values, and computes nothing. */
async function requirePlainTable(connection: Client, table: string): Promise<void> {
  // SQLite goes by this text, and loads no schema in which such a statement finds its name taken.
  const opening = new RegExp(`^CREATE TABLE ("${table}"|${table}) ?\\(`);
  const { rows } = await connection.execute({
    sql: 'SELECT sql FROM backup.sqlite_schema WHERE name = ?',
    args: [table],
  });
  if (!rows.some(({ sql }) => typeof sql === 'string' && opening.test(sql))) {
    throw new Error(`${table} is missing, or no plain table`);
  }
  const shapeIn = async (schema: 'main' | 'backup') =>
    (await columnsOf(connection, schema, table)).map(({ name, hidden }) => `${name} ${hidden}`).join();
  if ((await shapeIn('backup')) !== (await shapeIn('main')))
    throw new Error(`${table} has other columns than Mullion's`);
  // Unlike `integrity_check`, this does not work out what an index should hold.
  const [verdict] = await rowsOf(connection, `PRAGMA backup.quick_check("${table}")`);
  if (verdict?.[0] !== 'ok') throw new Error(`${table} is damaged`);
}

async function copyTable(connection: Client, table: string): Promise<void> {
  await requirePlainTable(connection, table);
  const columns = await columnsOf(connection, 'main', table);
  const names = columns.map(({ name }) => `"${name}"`).join();
  await connection.execute(`INSERT INTO main."${table}" (${names}) SELECT ${names} FROM backup."${table}" NOT INDEXED`);
  for (const { name, type } of columns) {
    const fits = FITS[type]?.(`"${name}"`) ?? 'TRUE';
    const misfits = `SELECT 1 FROM main."${table}" WHERE "${name}" IS NOT NULL AND NOT (${fits}) LIMIT 1`;
    if ((await rowsOf(connection, misfits)).length > 0)
      throw new Error(`${table}.${name} holds a value of another type`);
    if (type !== 'INTEGER') await requireUtf8(connection, `main."${table}"`, name);
  }
}

/** So that the id of something that was deleted is still never used again. */
async function copyCounters(connection: Client): Promise<void> {
  await requirePlainTable(connection, 'sqlite_sequence');
  await connection.execute(`
    UPDATE main.sqlite_sequence AS own SET seq = theirs.seq FROM backup.sqlite_sequence AS theirs NOT INDEXED
    WHERE theirs.name = own.name AND typeof(theirs.seq) = 'integer' AND theirs.seq BETWEEN own.seq AND 2147483647`);
}

/** Our migrations that the backup has had. */
async function appliedIn(connection: Client, known: Migration[]): Promise<Migration[]> {
  await requirePlainTable(connection, '_migrations');
  await requireUtf8(connection, 'backup._migrations', 'name');
  const names = (await rowsOf(connection, 'SELECT name FROM backup._migrations NOT INDEXED')).map(({ name }) => name);
  if (names.some((name) => !known.some((migration) => migration.name === name))) {
    throw new Refusal('invalid', 'was made by a newer Mullion, so upgrade first');
  }
  return known.filter(({ name }) => names.includes(name));
}

/** Detaches afterwards, so that no name in a migration can come to mean something of the backup's. */
async function withBackup<Result>(connection: Client, file: string, work: () => Promise<Result>): Promise<Result> {
  await connection.executeMultiple(DISTRUST);
  await connection.execute({ sql: 'ATTACH ? AS backup', args: [file] });
  for (const column of ['name', 'sql']) await requireUtf8(connection, 'backup.sqlite_schema', column);
  const result = await work();
  await connection.executeMultiple('DETACH backup; PRAGMA ignore_check_constraints = OFF; PRAGMA foreign_keys = ON;');
  return result;
}

/** Fills the empty database at `connection` with the rows of the one in `file`, and brings it up to date. */
export async function rebuildFrom(connection: Client, file: string, migrations: Migration[]): Promise<void> {
  const migrateTo = (some: Migration[]) => migrate(connection, some, async () => {});
  await migrateTo([]);
  await migrateTo(await withBackup(connection, file, () => appliedIn(connection, migrations)));
  const tables = await rowsOf(connection, "SELECT name FROM sqlite_schema WHERE type = 'table'");
  await withBackup(connection, file, async () => {
    for (const { name } of tables)
      if (!NOT_COPIED.includes(name as string)) await copyTable(connection, name as string);
    await copyCounters(connection);
  });
  const [orphan] = await rowsOf(connection, 'PRAGMA foreign_key_check');
  if (orphan) throw new Error(`${orphan.table as string} refers to a row that is missing`);
  await migrateTo(migrations);
}
