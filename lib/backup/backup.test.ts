import {
  cpSync,
  existsSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  rmSync,
  statSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs';
import { join } from 'node:path';
import { create } from 'tar';
import { expect, test } from 'vitest';
import { listSnapshots } from '../store/database/backups';
import { copyDatabaseOf } from '../store/offline/copies';
import { connect } from '../store/database/connection';
import { migrate } from '../store/database/migrate';
import { knownMigrations } from '../store/database/open';
import { openTestStore, testFolder } from '@/test-support/store';
import { pack, unpack } from './archive';
import { createBackup } from './create';
import { snapshotIfDue } from './daily';
import { writeFiles } from './files';
import { restoreOffline } from './offline';
import { encrypt } from './passphrase';
import { checkBackup } from './restore';
import { stage } from './swap';

const APP = { name: 'Notes', url: 'http://ada:hunter2@127.0.0.1:9', proxy: true };
const by = {};

async function instance() {
  const opened = await openTestStore();
  await opened.apply({ apps: [APP] });
  await writeFiles(opened.folder, [
    ['icons/a.png', Buffer.from('icon')],
    ['icon-cache/b', Buffer.from('cached')],
  ]);
  return { ...opened, bytes: await createBackup(opened.folder) };
}

const contentsOf = (folder) =>
  readdirSync(folder, { recursive: true, encoding: 'utf8' }).map((name) => [
    name,
    statSync(join(folder, name)).isFile() && !name.endsWith('-shm') && readFileSync(join(folder, name), 'base64'),
  ]);

test('each bad file is refused with its cause, and the folder stays as it was', { timeout: 60_000 }, async () => {
  const { bytes, folder } = await instance();
  const files = await unpack(bytes);
  expect([...files.keys()].sort()).toEqual(['icons/a.png', 'mullion.db', 'secret.key']);
  const withFile = (path, content) => pack(new Map(files).set(path, Buffer.from(content)), testFolder());
  async function retarred(edit) {
    const cwd = testFolder();
    await pack(files, cwd);
    edit(cwd);
    return create(
      { cwd, gzip: true },
      [...new Set(['manifest.json', ...files.keys()])].filter((name) => existsSync(join(cwd, name))),
    ).concat();
  }
  async function afterSql(sql) {
    const copy = testFolder();
    await writeFiles(copy, files);
    await (await connect(join(copy, 'mullion.db'))).execute(sql);
    await copyDatabaseOf(copy, join(copy, 'out'));
    return withFile('mullion.db', readFileSync(join(copy, 'out')));
  }
  const linkIcon = (cwd) => (rmSync(join(cwd, 'icons/a.png')), symlinkSync('../secret.key', join(cwd, 'icons/a.png')));
  const locked = await encrypt(bytes, 'right');
  const cases = [
    [Buffer.from('hello'), /not a file that Mullion made/],
    [bytes.subarray(0, -4), /cut short/],
    [await retarred((cwd) => writeFileSync(join(cwd, 'icons/a.png'), 'other')), /fails its checksum/],
    [await retarred((cwd) => rmSync(join(cwd, 'icons/a.png'))), /lacks "icons\/a.png"/],
    [await retarred((cwd) => writeFileSync(join(cwd, 'manifest.json'), '{"format":2}')), /newer Mullion/],
    [await retarred(linkIcon), /no plain file/],
    [await withFile('setup-token', 'x'), /does not belong/],
    [await withFile('mullion.db', 'x'.repeat(5000)), /database that cannot be used/],
    [await withFile('secret.key', 'ab'.repeat(32)), /key file does not open/],
    [await afterSql("INSERT INTO _migrations VALUES ('2999_later')"), /newer Mullion/],
    [await afterSql("UPDATE App SET fields = '{}'"), /database that cannot be used/],
    [locked, /no passphrase was given/],
    [locked, /does not open with this passphrase/, 'wrong'],
    [locked.subarray(0, -9), /damaged or cut short/, 'right'],
    [bytes, /Stop it first/],
  ] as [Buffer, RegExp, string?][];

  const before = contentsOf(folder);
  for (const [file, cause, passphrase] of cases) {
    await expect(restoreOffline(folder, { bytes: file, passphrase, by })).rejects.toThrow(cause);
    expect(contentsOf(folder)).toEqual(before);
  }
});

test('a start finishes a restore that was cut off halfway', async () => {
  const { bytes } = await instance();
  const folder = testFolder();
  await stage(folder, (await checkBackup(folder, { bytes, by })).files);
  cpSync(join(folder, 'restoring/secret.key'), join(folder, 'secret.key'));
  await writeFiles(folder, [
    ['mullion.db', Buffer.from('half')],
    ['icons/later.png', Buffer.from('x')],
  ]);

  const { store } = await openTestStore(folder);
  expect(store.snapshot.apps).toMatchObject([{ url: expect.stringContaining('hunter2') }]);
  expect(readdirSync(join(folder, 'icons'))).toEqual(['a.png']);
  expect(existsSync(join(folder, 'restoring'))).toBe(false);
});

test('an older backup is migrated, and a damaged database that it replaces is kept', async () => {
  const [old, folder] = [testFolder(), testFolder()];
  await migrate(await connect(join(old, 'mullion.db')), (await knownMigrations()).slice(0, 1), async () => {});
  mkdirSync(join(folder, 'ca'));
  writeFileSync(join(folder, 'mullion.db'), 'damaged'.repeat(999));

  const { earlier } = await restoreOffline(folder, { bytes: await createBackup(old), by });
  expect(readFileSync(join(earlier!, 'mullion.db'), 'utf8')).toContain('damaged');
  const { store } = await openTestStore(folder);
  expect(await store.audit.list({ limit: 5 })).toMatchObject([{ event: 'backup.restored' }]);
});

test('one snapshot is taken a day, and frequent kinds do not push it out', async () => {
  const { store, folder } = await openTestStore();
  await writeFiles(folder, [['backups/20200101T000000000Z-daily.db', Buffer.from('old')]]);
  await snapshotIfDue(folder);
  await snapshotIfDue(folder);
  for (let count = 0; count < 8; count++) await store.snapshotBefore('import');
  expect((await listSnapshots(folder)).map(({ reason }) => reason).sort()).toEqual([
    'daily',
    'daily',
    ...Array(5).fill('import'),
  ]);
});
