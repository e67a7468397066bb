import { Writable } from 'node:stream';
import { expect, test } from 'vitest';
import { createLog, lossy } from '.';

test('an entry is one line, in the level and format of the moment', () => {
  const lines = [];
  const { log, configureLog } = createLog({ write: (line) => lines.push(line) });
  log.info({ app: 'a\nb' }, 'first\nforged');
  configureLog({ log_level: 'warn', log_format: 'json' });
  log.info('hidden');
  log.warn('second');
  expect(lines[0]).toMatch(/^\S+ INFO {2}first\\nforged app="a\\nb"\n$/);
  expect(lines.slice(1).map((line) => JSON.parse(line))).toMatchObject([{ level: 'warn', msg: 'second' }]);
});

test('lines do not pile up behind a reader that has stopped, and stay in the recent log', () => {
  const stopped = new Writable({ write() {} });
  const { log, recentLog } = createLog(lossy(stopped));
  for (let count = 1; count <= 3000; count++) log.info(`${count} ${'-'.repeat(1000)}`);
  expect(stopped.writableLength).toBeLessThan(1.1 * 1024 * 1024);
  expect(recentLog.entries(1)[0].message).toMatch(/^3000 /);
});
