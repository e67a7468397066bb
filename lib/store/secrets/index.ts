import type { Client } from '@libsql/client';
import { keyFileIn, loadKeyFile, refuseKeyFile } from './key-file';
import { seal, SEALED_TABLES, unseal } from './sealing';

const IS_SEALED = "json_type(fields, '$.sealed') IS NOT NULL";

async function findSealedRow(connection: Client): Promise<string | undefined> {
  const selects = SEALED_TABLES.map((table) => `SELECT fields FROM "${table}" WHERE ${IS_SEALED}`);
  return (await connection.execute(`${selects.join(' UNION ALL ')} LIMIT 1`)).rows[0]?.fields as string | undefined;
}

/** For a database from before secrets were encrypted. */
async function sealClearRows(connection: Client, key: Buffer): Promise<void> {
  const updates = [];
  for (const table of SEALED_TABLES) {
    for (const row of (await connection.execute(`SELECT rowid AS place, * FROM "${table}"`)).rows) {
      const fields = seal(key, table, row.fields as string, row.section as string | undefined);
      const args = [fields, row.place as number];
      if (fields !== row.fields) updates.push({ sql: `UPDATE "${table}" SET fields = ? WHERE rowid = ?`, args });
    }
  }
  if (updates.length === 0) return;
  await connection.batch(updates, 'write');
  // The clear text would otherwise linger in free pages and in the write-ahead log.
  await connection.executeMultiple('VACUUM; PRAGMA wal_checkpoint(TRUNCATE);');
}

/** Loads the data folder's key, and makes sure that it is the one that this database needs. */
export async function openSecrets(connection: Client, dataFolder: string) {
  const file = keyFileIn(dataFolder);
  const sample = await findSealedRow(connection);
  const secretKey = await loadKeyFile(file, sample !== undefined);
  const sealingKey = secretKey('stored secrets');
  if (sample === undefined) await sealClearRows(connection, sealingKey);
  try {
    if (sample !== undefined) unseal(sealingKey, sample);
  } catch {
    throw refuseKeyFile(file, 'belongs to another database');
  }
  return { secretKey, sealingKey };
}

/** Gives the number of rows that lost a secret. */
export async function dropSealed(connection: Client): Promise<number> {
  const results = await connection.batch(
    SEALED_TABLES.map((table) => `UPDATE "${table}" SET fields = json_remove(fields, '$.sealed') WHERE ${IS_SEALED}`),
    'write',
  );
  return results.reduce((sum, { rowsAffected }) => sum + rowsAffected, 0);
}
