import * as fs from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import { expect, onTestFinished, test, vi } from 'vitest';
import { LogFiles } from '.';
import { createLog } from '..';
import { settingsSchema } from '../../config/settings';
import { LogFolder } from './folder';

const MB = 1024 * 1024;

function start(data = fs.mkdtempSync(join(tmpdir(), 'mullion-logs-'))) {
  const { log, copyLogTo } = createLog({ write() {} });
  const files = new LogFiles(data, log);
  copyLogTo((json) => files.addServerEntry(json));
  onTestFinished(() => {
    vi.useRealTimers();
    vi.restoreAllMocks();
    fs.rmSync(data, { recursive: true, force: true });
  });
  const path = (name = '') => join(data, 'logs', name);
  return {
    data,
    log,
    files,
    path,
    set: (logs, server = {}) => files.configure(settingsSchema.parse({ logs, server })),
    read: (name) => fs.readFileSync(path(name), 'utf8'),
    total: () => fs.readdirSync(path()).reduce((sum, name) => sum + fs.statSync(path(name)).size, 0),
    async flood(first, count) {
      for (let n = first; n < first + count; n++) files.addAccessLine(`${String(n).padEnd(999)}\n`);
      await files.flush();
    },
  };
}

test('while off, nothing is made, and earlier lines are not kept for later', async () => {
  const { data, log, files, set, read } = start();
  log.info('early');
  set({});
  files.endStart();
  log.info('while off');
  await files.flush();
  expect(fs.readdirSync(data)).toEqual([]);
  set({ server_file: true });
  await files.flush();
  expect(read('server.log')).toBe('');
});

test('lines from before the settings are written at their level and in their format, for the owner only', async () => {
  const { log, files, set, read, path } = start();
  log.info('too low');
  log.warn('early');
  set({});
  log.warn('before the config file');
  set({ server_file: true }, { log_level: 'warn', log_format: 'json' });
  await files.flush();
  const lines = read('server.log').trim().split('\n');
  expect(lines.map((line) => JSON.parse(line).msg)).toEqual(['early', 'before the config file']);
  expect([path(), path('server.log')].map((each) => fs.statSync(each).mode & 0o777)).toEqual([0o700, 0o600]);
});

test('a flood stays within the limit, keeps its newest lines in order, and spares the server log', async () => {
  const { log, files, set, flood, total, read } = start();
  set({ server_file: true, access_file: true, max_size: '1MB' });
  for (let n = 0; n < 120; n++) log.info(`${n} ${'x'.repeat(1000)}`);
  for (let n = 0; n < 3000; n += 150) {
    await flood(n, 150);
    expect(total()).toBeLessThanOrEqual(MB);
  }
  const names = (await files.overview()).files.map(({ name }) => name);
  expect(names.slice(0, 3)).toEqual(['server.log', 'access.log', 'server-000001.log']);
  const access = names.filter((name) => name.startsWith('access')).reverse();
  const kept = access.map(read).join('').trim().split('\n').map(Number);
  expect(kept.length).toBeGreaterThan(600);
  expect(kept).toEqual(kept.map((_, index) => 3000 - kept.length + index));
});

test.each([
  ['on save', (run) => run, true],
  ['while off', (run) => run, false],
  ['after a restart', (run) => start(run.data), true],
])('a lowered limit holds %s, and only logs are deleted', async (_, next, access_file) => {
  const first = start();
  first.set({ access_file: true, max_size: '20MB' });
  for (const n of [0, 2000]) await first.flood(n, 2000);
  fs.writeFileSync(first.path('notes.txt'), 'mine');
  expect(first.total()).toBeGreaterThan(3 * MB);
  next(first).set({ access_file, max_size: '1MB' });
  await expect.poll(() => fs.readdirSync(first.path())).toEqual(['access.log', 'notes.txt']);
  expect(first.total()).toBeLessThanOrEqual(MB);
});

test('a file holds one format, and no line continues half of another', async () => {
  const { files, set, read, path } = start();
  set({ access_file: true });
  const lines = ['{"a":1}\n', '10.0.0.1 - - [\n', 'a.test:80 10.0.0.1 - - [\n'];
  for (const line of lines) files.addAccessLine(line);
  await files.flush();
  expect(['access-000001.log', 'access-000002.log', 'access.log'].map(read)).toEqual(lines);
  fs.appendFileSync(path('access.log'), 'half');
  files.addAccessLine(lines[2]);
  await files.flush();
  expect(read('access.log')).toBe(lines[2]);
});

test('a deleted folder is made again', async () => {
  const { set, flood, read, path } = start();
  set({ access_file: true });
  await flood(1, 1);
  fs.rmSync(path(), { recursive: true });
  await flood(2, 1);
  expect(read('access.log').trim()).toBe('2');
});

test('a link is not written, listed or read, and neither is any other name', async () => {
  const { data, files, set, flood, path } = start();
  fs.mkdirSync(path());
  for (const name of ['server.log', 'logs/notes.txt']) fs.writeFileSync(join(data, name), 'private');
  fs.symlinkSync(join(data, 'server.log'), path('access.log'));
  set({ access_file: true });
  await flood(1, 1);
  expect(await files.overview()).toMatchObject({ files: [], problem: expect.stringContaining('access.log') });
  for (const name of ['access.log', '../server.log', 'notes.txt', '', 'server.log\0'])
    expect(await files.read(name)).toBeUndefined();
  expect(fs.readFileSync(join(data, 'server.log'), 'utf8')).toBe('private');
  set({});
  await expect.poll(async () => (await files.overview()).problem).toBeUndefined();
});

test('a download is the file as it was when asked for', async () => {
  const { files, set, flood } = start();
  set({ access_file: true, max_size: '1MB' });
  await flood(1, 1);
  const { bytes, stream } = await files.read('access.log');
  await flood(2, 1500);
  expect([bytes, await text(stream)]).toEqual([1000, `${'1'.padEnd(999)}\n`]);
});

test('a disk that hangs holds neither the shutdown nor the list', async () => {
  const { files, set } = start();
  vi.useFakeTimers();
  const [, list] = ['append', 'list'].map((name) =>
    vi.spyOn(LogFolder.prototype, name).mockReturnValue(new Promise(() => {})),
  );
  set({ access_file: true });
  const waits = Promise.all([files.flush(), files.overview(), files.overview()]);
  await vi.dynamicImportSettled();
  await vi.runAllTimersAsync();
  expect((await waits)[1].problem).toBe('The disk is too slow.');
  expect(list).toHaveBeenCalledOnce();
});
