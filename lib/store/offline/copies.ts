// The database's part in a backup and a restore.
import { existsSync } from 'node:fs';
import type { Client } from '@libsql/client';
import type { AuditEvent } from '../../config/api/audit';
import { Refusal } from '../../config/refusal';
import { copyDatabase } from '../database/backups';
import { connect, prismaOn } from '../database/connection';
import { migrate } from '../database/migrate';
import { databaseFileIn, knownMigrations } from '../database/open';
import { withSealing } from '../secrets/sealing';
import { openSecrets } from '../secrets';
import { loadSnapshot } from '../store';
import type { Snapshot } from '../snapshot';

/** A connection of its own sees only what was committed, whatever the server is in the middle of. */
async function withDatabase<Result>(folder: string, work: (connection: Client) => Promise<Result>): Promise<Result> {
  const connection = await connect(databaseFileIn(folder));
  return work(connection).finally(() => connection.close());
}

export const copyDatabaseOf = (folder: string, file: string) =>
  withDatabase(folder, (connection) => copyDatabase(connection, file));

/** The digest of the config file that was applied last, if the folder has a database that can tell. */
export async function appliedHashIn(folder: string): Promise<string | undefined> {
  if (!existsSync(databaseFileIn(folder))) return;
  const found = await withDatabase(folder, (db) => db.execute('SELECT hash FROM AppliedFile')).catch(() => undefined);
  return found?.rows[0]?.hash as string | undefined;
}

async function checkAndMigrate(connection: Client): Promise<void> {
  const verdict = (await connection.execute('PRAGMA integrity_check(1)')).rows[0]?.[0];
  if (verdict !== 'ok') throw new Error(String(verdict));
  const migrations = await knownMigrations();
  const applied = (await connection.execute('SELECT name FROM _migrations')).rows;
  if (applied.some(({ name }) => !migrations.some((known) => known.name === name))) {
    throw new Refusal('invalid', 'was made by a newer Mullion, so upgrade first');
  }
  await migrate(connection, migrations, async () => {});
}

interface Arrival {
  /** Kept from the present database, so that an unchanged config file is not applied over the restore. */
  appliedHash?: string;
  entry: AuditEvent;
}

/**
 * Proves that a server can start from the unpacked backup in `folder`, and writes the database that it should start
 * with to `file`. A refusal's message continues "The backup".
 */
export function prepareDatabase(folder: string, file: string, { appliedHash, entry }: Arrival): Promise<Snapshot> {
  return withDatabase(folder, async (connection) => {
    await checkAndMigrate(connection);
    const { sealingKey } = await openSecrets(connection, folder).catch(() => {
      throw new Refusal('invalid', 'has secrets that the key file does not open');
    });
    const db = withSealing(prismaOn(connection), sealingKey);
    const snapshot = await loadSnapshot(db);
    // Some of these may have been revoked since.
    await db.session.deleteMany();
    if (appliedHash) {
      const create = { id: 1, hash: appliedHash, namedKeys: '{}' };
      await db.appliedFile.upsert({ where: { id: 1 }, create, update: { hash: appliedHash } });
    }
    await db.auditEntry.create({ data: { at: new Date(), ...entry } });
    await copyDatabase(connection, file);
    return snapshot;
  });
}
