// Another product's database is anyone's file, and its schema is code.
// So only stored values of plain tables are read. https://sqlite.org/security.html
import { isUtf8 } from 'node:buffer';
import { mkdtemp, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import type { Client } from '@libsql/client';

/** Its message never quotes the file. */
export class DatabaseFault extends Error {}

export const MAX_ROWS = 10_000;
/** A column's default is stored once, and read for every row. */
const MAX_TABLE_MEGABYTES = 10;

const DISTRUST = `
  PRAGMA trusted_schema = OFF;
  PRAGMA cell_size_check = ON;
  PRAGMA ignore_check_constraints = ON;
  PRAGMA query_only = ON;`;

/** Forks add columns. One with such a name may hold an access rule or a secret, so only whether it is set is read. */
const LIKE_A_RULE = /auth|access|oidc|openid|mtls|client_?c|allowed|geo/i;

export interface Row<Column extends string> {
  /** As text. A column that this version lacks is absent. */
  values: Partial<Record<Column, string>>;
  hasUnknownRule: boolean;
}

/** Gives no rows for a table that this version lacks. */
export type ReadTable = <Column extends string>(table: string, columns: readonly Column[]) => Promise<Row<Column>[]>;

/** libsql ends the whole process when it is made to read text that is not UTF-8, so everything is read as bytes. */
const asBytes = (column: string) => `CAST(${column} AS BLOB)`;

function textIn(value: unknown, where: string): string | undefined {
  if (!(value instanceof ArrayBuffer)) return undefined;
  if (!isUtf8(value)) throw new DatabaseFault(`${where} holds text that is not UTF-8`);
  return Buffer.from(value).toString();
}

async function select(connection: Client, where: string, terms: string[], from: string) {
  const { rows } = await connection.execute(
    `SELECT ${terms.map((term, index) => `${asBytes(term)} AS c${index}`).join()} FROM ${from} LIMIT ${MAX_ROWS + 1}`,
  );
  if (rows.length > MAX_ROWS) throw new DatabaseFault(`${where} has more than ${MAX_ROWS} rows`);
  return rows.map((row) => terms.map((_, index) => textIn(row[index], where)));
}

/** Undefined if there is no such table. */
async function plainColumnsOf(connection: Client, table: string): Promise<string[] | undefined> {
  const where = `the table ${table}`;
  const statements = await select(connection, where, ['sql'], `given.sqlite_schema WHERE lower(name) = '${table}'`);
  if (statements.length === 0) return undefined;
  // SQLite goes by this text, and loads no schema in which such a statement finds its name taken.
  const opening = new RegExp(`^CREATE TABLE (["\`]?)${table}\\1 ?\\(`);
  if (!statements.some(([sql = '']) => opening.test(sql))) throw new DatabaseFault(`${table} is no plain table`);
  const columns = await select(connection, where, ['name', 'hidden'], `pragma_table_xinfo('${table}', 'given')`);
  if (columns.some(([, hidden]) => hidden !== '0')) throw new DatabaseFault(`${where} has a computed column`);
  return columns.map(([name = '']) => name.toLowerCase());
}

const tablesOf =
  (connection: Client): ReadTable =>
  async <Column extends string>(table: string, wanted: readonly Column[]) => {
    const columns = await plainColumnsOf(connection, table);
    if (!columns) return [];
    const [where, from] = [`the table ${table}`, `given."${table}" NOT INDEXED`];
    const present = wanted.filter((name) => columns.includes(name));
    const terms = present.map((name) => `"${name}"`);
    const rules = columns
      .filter((name) => /^\w+$/.test(name) && LIKE_A_RULE.test(name) && !present.includes(name as Column))
      .map((name) => `CAST("${name}" AS TEXT) NOT IN ('', '0', '[]', '{}', 'none', 'off', 'public')`);

    const lengths = ['0', ...terms.map((term) => `ifnull(length(${asBytes(term)}), 0)`)].join(' + ');
    const size = (await select(connection, where, [lengths], from)).reduce((sum, [each]) => sum + Number(each), 0);
    if (size > MAX_TABLE_MEGABYTES * 2 ** 20)
      throw new DatabaseFault(`${where} holds more than ${MAX_TABLE_MEGABYTES} MB`);

    const rows = await select(connection, where, [['0', ...rules].join(' OR '), ...terms], from);
    return rows.map(([isRuled, ...cells]) => ({
      values: Object.fromEntries(present.map((name, index) => [name, cells[index]])) as Row<Column>['values'],
      hasUnknownRule: isRuled === '1',
    }));
  };

/** The copy is removed as soon as it is open, so that even a thread that is cut off leaves no secrets on the disk. */
async function attachCopy(connection: Client, bytes: Uint8Array): Promise<void> {
  const folder = await mkdtemp(join(tmpdir(), 'mullion-import-'));
  try {
    const file = join(folder, 'given.sqlite');
    await writeFile(file, bytes, { mode: 0o400 });
    await connection.execute({ sql: 'ATTACH ? AS given', args: [`${pathToFileURL(file).href}?mode=ro&immutable=1`] });
  } finally {
    await rm(folder, { recursive: true, force: true });
  }
}

export async function withForeignDatabase<Result>(
  bytes: Uint8Array,
  work: (read: ReadTable) => Promise<Result>,
): Promise<Result> {
  const { createClient, LibsqlError } = await import('@libsql/client');
  const connection = createClient({ url: ':memory:' });
  try {
    await connection.executeMultiple(DISTRUST);
    await attachCopy(connection, bytes);
    return await work(tablesOf(connection));
  } catch (error) {
    // SQLite's own words may quote the file.
    throw error instanceof LibsqlError ? new DatabaseFault('the database is damaged') : error;
  } finally {
    connection.close();
  }
}
