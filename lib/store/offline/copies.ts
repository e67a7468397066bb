// The database's part in a backup and a restore.
import { existsSync } from 'node:fs';
import type { Client } from '@libsql/client';
import type { AuditEvent } from '../../config/api/audit';
import { Refusal } from '../../config/refusal';
import { dnsSettings, type DnsSettings } from '../../config/settings/dns';
import { FILE_ONLY, type SomeSettings } from '../../config/settings/file-only';
import { keepOwn } from '../config-file/file-only';
import { APPLIED_ROW, readNamedKeys } from '../config-file/run';
import { copyDatabase } from '../database/backups';
import { connect, prismaOn } from '../database/connection';
import { databaseFileIn, knownMigrations } from '../database/open';
import { withSealing } from '../secrets/sealing';
import { openSecrets } from '../secrets';
import { loadSnapshot } from '../store';
import { rebuildFrom } from './rebuild';

/** A connection of its own sees only what was committed, whatever the server is in the middle of. */
async function withDatabase<Result>(folder: string, work: (connection: Client) => Promise<Result>): Promise<Result> {
  const connection = await connect(databaseFileIn(folder));
  return work(connection).finally(() => connection.close());
}

export const copyDatabaseOf = (folder: string, file: string) =>
  withDatabase(folder, (connection) => copyDatabase(connection, file));

/** What the config file has put into the database that a restore replaces. */
interface Configured {
  /** The file's digest, so that an unchanged one is not applied over the restore. */
  appliedHash?: string;
  /** Without the token. */
  dns?: DnsSettings;
  fileOnly?: SomeSettings;
}

/** As much as the folder's database can tell, which may be missing or damaged. */
export async function configuredIn(folder: string): Promise<Configured> {
  if (!existsSync(databaseFileIn(folder))) return {};
  const read = async (sql: string) => {
    const found = await withDatabase(folder, (connection) => connection.execute(sql)).catch(() => undefined);
    return found?.rows[0]?.[0] as string | null | undefined;
  };
  const dns = await read("SELECT fields -> '$.tls.dns' FROM Setting WHERE section = 'server'");
  const fileOnly: SomeSettings = {};
  for (const { section, key } of FILE_ONLY) {
    const value = await read(`SELECT fields -> '$.${key}' FROM Setting WHERE section = '${section}'`);
    (fileOnly[section] ??= {})[key] = JSON.parse(value ?? '[]');
  }
  return {
    fileOnly,
    appliedHash: (await read('SELECT hash FROM AppliedFile')) ?? undefined,
    dns: dnsSettings.safeParse(JSON.parse(dns ?? 'null')).data,
  };
}

interface Arrival extends Configured {
  /** The backup's database. */
  source: string;
  /** Where to write the one that the server should start with. */
  target: string;
  entry: AuditEvent;
  /** What was left out of the backup's other files, for the audit log. */
  leftOut: string[];
}

/**
 * Proves that a server can start from a backup, working in `folder`, which holds the backup's key and no database.
 * Gives all that was left out. A refusal's message continues "The backup".
 */
export function prepareDatabase(folder: string, arrival: Arrival): Promise<string[]> {
  const { source, target, appliedHash, dns, fileOnly = {}, entry } = arrival;
  return withDatabase(folder, async (connection) => {
    await rebuildFrom(connection, source, await knownMigrations());
    const { sealingKey } = await openSecrets(connection, folder).catch(() => {
      throw new Refusal('invalid', 'has secrets that the key file does not open');
    });
    const db = withSealing(prismaOn(connection), sealingKey);
    await loadSnapshot(db);
    await readNamedKeys(db);
    if (appliedHash) {
      const create = { ...APPLIED_ROW, hash: appliedHash, namedKeys: '{}' };
      await db.appliedFile.upsert({ where: APPLIED_ROW, create, update: { hash: appliedHash } });
    }
    const leftOut = [...(await keepOwn(db, fileOnly, dns)), ...arrival.leftOut];
    const entries = [entry, ...leftOut.map((detail) => ({ ...entry, event: 'backup.left_out', detail }))];
    await db.auditEntry.createMany({ data: entries.map((each) => ({ at: new Date(), ...each })) });
    await copyDatabase(connection, target);
    return leftOut;
  });
}
