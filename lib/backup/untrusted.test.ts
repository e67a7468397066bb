import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { createLog } from '../log';
import { connect } from '../store/database/connection';
import { migrate } from '../store/database/migrate';
import { knownMigrations } from '../store/database/open';
import { openTestStore, testFolder } from '@/test-support/store';
import { createBackups } from '.';
import { pack, unpack } from './archive';
import { createBackup } from './create';
import { writeFiles } from './files';
import { restoreOffline } from './offline';

const by = {};
const hooked = (program) => ({ server: { tls: { dns: { provider: 'hook', command: [program] } } } });
const PLANTED = `'${JSON.stringify(hooked('/planted').server)}'`;
const PLANT = `BEGIN REPLACE INTO Setting VALUES ('server', ${PLANTED}); END`;
const dnsOf = (store) => store.snapshot.settings.server.tls.dns;

/** A database as the first so many migrations make it, after some SQL of its sender's. */
async function databaseAfter(sql: string, migrations?: number) {
  const folder = testFolder();
  const connection = await connect(join(folder, 'mullion.db'));
  await migrate(connection, (await knownMigrations()).slice(0, migrations), async () => {});
  await connection.executeMultiple(`${sql}; PRAGMA wal_checkpoint(TRUNCATE)`);
  connection.close();
  return readFileSync(join(folder, 'mullion.db'));
}

const rewriting = (name, from, to) =>
  `PRAGMA writable_schema = ON; UPDATE sqlite_schema SET sql = replace(sql, '${from}', '${to}') WHERE name = '${name}'`;

async function schemaIn(folder) {
  const connection = await connect(join(folder, 'mullion.db'));
  const { rows } = await connection
    .execute('SELECT sql FROM sqlite_schema ORDER BY name')
    .finally(() => connection.close());
  return rows.map(({ sql }) => sql);
}

/** A data folder whose server has stopped. */
async function stopped(config) {
  const { store, folder, apply } = await openTestStore();
  await apply(config);
  await store.close();
  return folder;
}

describe('the schema of a backup', () => {
  // `json('x')` fails whenever it is evaluated, so a restore that passes has not run it.
  test.each([
    ['a trigger on what a restore writes', `CREATE TRIGGER t AFTER INSERT ON AuditEntry ${PLANT}`],
    ['a trigger that waits for a later save', `CREATE TRIGGER t AFTER INSERT ON App ${PLANT}`],
    ['a trigger on a migration', `CREATE TRIGGER t AFTER INSERT ON _migrations ${PLANT}`, 1],
    ['a view where a migration will put a table', `CREATE VIEW Site AS SELECT json('x')`, 1],
    ['a view by the name of a function of ours', `CREATE VIEW pragma_foreign_key_check AS SELECT json('x')`, 1],
    ['a virtual table', 'CREATE VIRTUAL TABLE search USING fts5(text)'],
    [
      'a check',
      `INSERT INTO Setting VALUES ('theme', '{}'); ${rewriting('Setting', '"fields" TEXT', '"fields" TEXT CHECK (json(section))')}`,
    ],
    [
      'an index',
      `INSERT INTO Setting VALUES ('theme', '{}'); CREATE INDEX i ON Setting (lower(section)) WHERE upper(section) IS NOT NULL;
       ${rewriting('i', 'lower', 'json')}; ${rewriting('i', 'upper', 'json')}`,
    ],
  ])('neither runs nor stays: %s', async (_, sql, migrations?: number) => {
    const folder = testFolder();
    await restoreOffline(folder, { bytes: await databaseAfter(sql, migrations), by });
    const { store } = await openTestStore(folder);
    await store.createApp({ name: 'Later', url: 'http://127.0.0.1:9' });
    expect(dnsOf(store)).toBeUndefined();
    expect(await schemaIn(folder)).toEqual(await schemaIn((await openTestStore()).folder));
  });

  const instead = (sql) => `DROP TABLE Setting; ${sql}`;
  const VIEW = `CREATE VIEW Setting AS SELECT 'server' AS section, ${PLANTED} AS fields`;
  test.each([
    [instead(VIEW), /Setting is missing, or no plain table/],
    [instead('CREATE VIRTUAL TABLE Setting USING fts5(section, fields)'), /no plain table/],
    [instead(`CREATE TABLE Setting (section TEXT, fields TEXT AS (${PLANTED}))`), /other columns/],
    [
      instead(`${VIEW}; PRAGMA writable_schema = ON;
        INSERT INTO sqlite_schema VALUES ('table', 'Setting', 'Setting', 2, 'CREATE TABLE Setting (section, fields)')`),
      /malformed/,
    ],
    ["DROP TABLE _migrations; CREATE VIEW _migrations AS SELECT json('x') AS name", /_migrations is missing/],
    [
      instead(`CREATE TABLE Setting (section, fields); INSERT INTO Setting VALUES ('theme', '{}'), ('theme', '{}')`),
      /UNIQUE/,
    ],
    [`INSERT INTO Setting VALUES ('server' || char(0), ${PLANTED})`, /Setting.section holds/],
    ["INSERT INTO AuditEntry (at, event) VALUES ('soon', 'x')", /AuditEntry.at holds/],
    ["INSERT INTO AuditEntry (at, event) VALUES ('2020-01-01', CAST(x'ff' AS TEXT))", /not UTF-8/],
    ["INSERT INTO _migrations VALUES (CAST(x'ff' AS TEXT))", /not UTF-8/],
    [rewriting('Setting', 'fields', "' || x'ff' || '"), /not UTF-8/],
    [
      "PRAGMA writable_schema = ON; UPDATE sqlite_schema SET name = CAST(x'ff' AS TEXT) WHERE name = 'Site'",
      /malformed/,
    ],
    ['PRAGMA foreign_keys = OFF; INSERT INTO HealthBucket VALUES (7, 1, 1, 1, 1, 1)', /row that is missing/],
    ["INSERT INTO AppliedFile VALUES (1, 'x', '[')", /cannot be used/],
  ])('is refused when it poses as ours, or its rows do not fit: %#', async (sql, cause) => {
    await expect(restoreOffline(testFolder(), { bytes: await databaseAfter(sql), by })).rejects.toThrow(cause);
  });
});

test('the id of a deleted app is not used again after a restore', async () => {
  const { store, folder } = await openTestStore();
  await store.createApp({ name: 'Gone', url: 'http://127.0.0.1:9' });
  await store.deleteApp('gone');
  const target = testFolder();
  await restoreOffline(target, { bytes: await createBackup(folder), by });
  const restored = (await openTestStore(target)).store;
  await restored.createApp({ name: 'New', url: 'http://127.0.0.1:9' });
  expect(restored.snapshot.appIds.get('new')).toBe(2);
});

describe('the hook command', () => {
  const withToken = { server: { tls: { dns: { provider: 'cloudflare', token: 'hunter2', command: ['/theirs'] } } } };
  test.each([
    [hooked('/theirs'), hooked('/own'), { provider: 'hook', command: ['/own'] }, 1],
    [hooked('/own'), hooked('/own'), { command: ['/own'] }, 0],
    [{}, hooked('/own'), { provider: 'hook', command: ['/own'] }, 0],
    [withToken, {}, { provider: 'cloudflare', token: 'hunter2' }, 1],
  ])('stays that of the instance: %#', async (theirs, own, dns, notes) => {
    const folder = await stopped(own);
    const { leftOut } = await restoreOffline(folder, { bytes: await createBackup(await stopped(theirs)), by });
    const { store } = await openTestStore(folder);
    expect(dnsOf(store)).toMatchObject(dns);
    expect(JSON.stringify(dnsOf(store))).not.toContain('/theirs');
    expect(leftOut).toEqual(Array(notes).fill(expect.stringContaining('DNS hook command was left out')));
    expect(await store.audit.list({ limit: 5, event: 'backup.left_out' })).toHaveLength(notes);
  });

  test('is left out by a running server too', async () => {
    const { store, folder } = await openTestStore();
    const backups = createBackups({ store, dataFolder: folder, log: createLog({ write() {} }).log, reopen() {} });
    const bytes = await createBackup(await stopped(hooked('/theirs')));
    expect(await backups.restore({ bytes, by })).toEqual([expect.stringContaining('DNS hook')]);
    await store.close();
    expect(dnsOf((await openTestStore(folder)).store)).toBeUndefined();
  });

  test('comes back from the config file in a new folder, alone and once', async () => {
    const config = { ...hooked('/own'), theme: { variant: 'light' } };
    const old = await openTestStore();
    await old.apply(config);
    await old.store.updateSettings({ theme: { variant: 'dark' } });
    const folder = testFolder();
    await restoreOffline(folder, { bytes: await createBackup(old.folder), by });

    const { store, apply } = await openTestStore(folder);
    expect(dnsOf(store)).toBeUndefined();
    await apply(config);
    expect([dnsOf(store).command, store.snapshot.settings.theme.variant]).toEqual([['/own'], 'dark']);
    expect(await apply(config)).toBeUndefined();
  });
});

test('a backup brings no local_paths, and in a new folder those of the config file come back', async () => {
  const within = (folder) => ({ server: { local_paths: [folder] } });
  const pathsOf = (store) => store.snapshot.settings.server.local_paths;
  const bytes = await createBackup(await stopped(within('/')));
  const [used, fresh] = [await stopped(within('/srv')), testFolder()];
  for (const folder of [used, fresh])
    expect((await restoreOffline(folder, { bytes, by })).leftOut).toEqual([expect.stringContaining('local_paths')]);
  expect(pathsOf((await openTestStore(used)).store)).toEqual(['/srv']);

  const { store, apply } = await openTestStore(fresh);
  expect(pathsOf(store)).toEqual([]);
  await apply(within('/'));
  expect(pathsOf(store)).toEqual(['/']);
});

test('a script in the data folder is neither brought nor replaced', async () => {
  const folder = await stopped({});
  await writeFiles(folder, [['acme/hook.sh', Buffer.from('own')]]);
  const files = await unpack(await createBackup(folder));
  const own = ['acme/dns-records.json', 'acme/0123456789abcdef/account.key', 'ca/issued/+.home.test.pem'];
  for (const path of ['acme/hook.sh', 'ca/root.crt/inside', ...own]) files.set(path, Buffer.from('theirs'));

  const { leftOut } = await restoreOffline(folder, { bytes: await pack(files, testFolder()), by });
  expect(leftOut).toEqual([expect.stringContaining('"acme/hook.sh", "ca/root.crt/inside".')]);
  expect(readFileSync(join(folder, 'acme/hook.sh'), 'utf8')).toBe('own');
  expect([...own, 'ca/root.crt'].filter((path) => existsSync(join(folder, path)))).toEqual(own);
});
