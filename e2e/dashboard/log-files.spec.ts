import { existsSync, readdirSync, readFileSync, readlinkSync, truncateSync } from 'node:fs';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import { gunzipSync } from 'node:zlib';
import { canMount, mountSmallDisk } from '../soak/small-disk';
import { expect, test } from '../support';
import { audit, button, field } from '../support/screen';
import { ask, open } from '../support/wire';

const notesAt = ({ origin }) => [{ name: 'Notes', url: origin, proxy: true }];

function openLogFiles(pid) {
  const targets = readdirSync(`/proc/${pid}/fd`).flatMap((fd) => {
    try {
      return readlinkSync(`/proc/${pid}/fd/${fd}`);
    } catch {
      return [];
    }
  });
  return targets.filter((target) => target.includes('/data/logs/'));
}

test('log files are switched on, listed and downloaded', async ({ page, startMullion, startBackend }) => {
  const { origin, port, dataFolder, api } = await startMullion({ apps: notesAt(await startBackend()) });
  await page.goto(`${origin}/settings/logs`);
  await page.getByText('Log files', { exact: true }).click();
  await expect(page.getByText('No files yet')).toBeVisible();
  expect(existsSync(join(dataFolder, 'logs'))).toBe(false);

  await field(page, 'Write the access log to a file').click();
  await field(page, 'Format of the access log').selectOption('vhost_combined');
  await field(page, 'Size limit').fill('10KB');
  await button(page, 'Save').click();
  await expect(page.getByText('must be from 1MB to 100GB')).toBeVisible();
  await field(page, 'Size limit').fill('5MB');
  await button(page, 'Save').click();
  const link = page.getByRole('link', { name: 'Download access.log' });
  await audit(page, 'log files', link);

  const headers = { referer: 'http://a.test/from?q=private', 'user-agent': 'A "browser"' };
  await ask(port, '/proxy/notes/page?q=private', { headers });
  await expect.poll(async () => (await api('GET', '/api/logs/files')).body.files[0].bytes).toBeGreaterThan(0);
  const [download] = await Promise.all([page.waitForEvent('download'), link.click()]);
  expect(download.suggestedFilename()).toBe('access.log');
  expect((await text(await download.createReadStream())).replace(/\[.*\]/, '[]').replace(/ 200 \d+/, ' 200 N')).toBe(
    `127.0.0.1:${port} 127.0.0.1 - - [] "GET /proxy/notes/page HTTP/1.1" 200 N "http://a.test/from" "A \\x22browser\\x22"\n`,
  );
  expect((await api('GET', '/api/audit?event=log')).body).toMatchObject([{ target: 'access.log' }]);
  expect((await api('GET', '/api/logs/files/..%2Fsecret.key')).status).toBe(400);
});

test('the files last from start to stop, through a restore, and none is left open', async ({
  startMullion,
  startBackend,
}) => {
  const logs = { server_file: true, access_file: true };
  const mullion = await startMullion({ logs, apps: notesAt(await startBackend()) });
  const { origin, port, dataFolder } = mullion;
  const read = (name) => readFileSync(join(dataFolder, 'logs', name), 'utf8');

  const backup = await (await fetch(`${origin}/api/backup`, { method: 'POST', body: '{}' })).arrayBuffer();
  expect(gunzipSync(backup).toString('latin1')).not.toContain('server.log');
  await fetch(`${origin}/api/backup/restore`, { method: 'POST', body: backup });
  await expect.poll(() => read('server.log').match(/Mullion is ready/g)?.length).toBe(2);

  truncateSync(join(dataFolder, 'logs/access.log'), 200_000_000);
  await ask(port, '/api/logs/files/access.log', { method: 'HEAD' });
  const abandoned = await open(port, '/api/logs/files/access.log');
  expect(openLogFiles(mullion.pid())).toContain(join(dataFolder, 'logs/access.log'));
  abandoned.destroy();
  await expect.poll(() => openLogFiles(mullion.pid())).toEqual([]);

  await ask(port, '/proxy/notes/last');
  expect(await mullion.stop()).toBe(0);
  expect(JSON.parse(read('access.log'))).toMatchObject({ app: 'notes', path: '/proxy/notes/last', status: 200 });
  expect(read('server.log')).toBe(mullion.log());
});

test('a full disk holds no request, shows on the page, and mends', async ({ page, startMullion, startBackend }) => {
  test.skip(!canMount(), 'Needs a mount namespace');
  const disk = await mountSmallDisk();
  const logs = { access_file: true, access_format: 'combined' };
  const mullion = await startMullion({ logs, apps: notesAt(await startBackend()) }, disk.options);
  const { origin, port, api } = mullion;
  const overview = async () => (await api('GET', '/api/logs/files')).body;
  try {
    await ask(port, '/proxy/notes/first');
    await expect.poll(async () => (await overview()).files[0]?.bytes).toBeGreaterThan(0);
    disk.fill();
    // Quotes are escaped to four bytes each, so few requests fill the queue.
    const quotes = '"'.repeat(300);
    const headers = { referer: quotes, 'user-agent': quotes };
    const sent = 1000;
    for (let n = 1; n < sent; n++) expect((await ask(port, '/proxy/notes/', { headers })).status).toBe(200);
    await page.goto(`${origin}/settings/logs`);
    await expect(page.getByText(/The disk is full\. \d+ lines could not be written/)).toBeVisible();

    disk.makeRoom();
    await expect.poll(async () => (await overview()).problem).toBeUndefined();
    const lines = (await api('GET', '/api/logs/files/access.log')).body.trimEnd().split('\n');
    expect(lines.filter((line) => line.split('"').length !== 7)).toEqual([]);
    expect(lines.length + (await overview()).dropped).toBe(sent);
  } finally {
    await mullion.stop();
    await disk.unmount();
  }
});
