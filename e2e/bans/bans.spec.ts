import { execFileSync } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync, writeFileSync } from 'node:fs';
import { connect } from 'node:net';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import { findProgram } from '../../scripts/lib/system-packages.js';
import { expect, test } from '../support';
import { freePort, spawnMullion } from '../support/mullion';
import { sessionOf, signIn } from '../support/sign-in';
import { behindProxy, guessFrom, statusesAt } from './visitors';

test('an admin is alerted, finds the ban, lifts it and changes the rules', async ({
  page,
  startMullion,
  startBackend,
}) => {
  const alerts = [];
  const webhook = await startBackend(async (request, response) => {
    alerts.push(JSON.parse(await text(request)).title);
    response.end();
  });
  const health = { webhook_url: webhook.origin, webhook_format: 'json' };
  const mullion = await startMullion({ auth: behindProxy({ after: 1 }), health });
  for (const address of ['203.0.113.9', '2001:db8::1', '203.0.113.10']) await guessFrom(mullion, address);
  await expect.poll(() => alerts).toEqual(['203.0.113.9 is banned']);

  await signIn(page, mullion.origin, 'owner');
  await page.goto(`${mullion.origin}/settings/security`);
  await page.getByRole('button', { name: 'Lift the ban on 2001:db8::/64' }).click();
  await expect(page.getByText('2001:db8::/64')).toBeHidden();
  await page.getByRole('button', { name: 'Ban rules' }).click();
  const dialog = page.getByRole('dialog');
  await dialog.getByRole('button', { name: 'Add address' }).click();
  await dialog.getByPlaceholder('198.51.100.7').fill('203.0.113.10');
  await dialog.getByText('CrowdSec', { exact: true }).click();
  await dialog.getByLabel('Local API').fill(`127.0.0.1:${await freePort()}`);
  await dialog.getByLabel('Bouncer key').fill('a key');
  await dialog.getByRole('button', { name: 'Save' }).click();
  await expect(page.getByText(/CrowdSec cannot be read.*refused.*Requests go on/)).toBeVisible();
  expect(await statusesAt(mullion, '203.0.113.9', '2001:db8::1', '203.0.113.10')).toEqual([403, 200, 200]);
  for (let n = 20; n < 42; n++) await guessFrom(mullion, `198.51.100.${n}`, { 'x-real-ip': '10.0.0.1' });
  await page.getByLabel('Find a banned address').fill('113');
  await expect(page.getByRole('button', { name: /^Lift the ban/ })).toHaveCount(1);
});

test('mullion unban works beside a server and without one, and a ban outlasts a kill', async ({ startMullion }) => {
  const mullion = await startMullion({ auth: behindProxy({ after: 1 }) });
  async function unban(...args: string[]) {
    const { exited, output } = spawnMullion({ args: ['unban', ...args, '--data', mullion.dataFolder] });
    return `${await exited} ${output()}`;
  }
  const addresses = ['2001:db8::1', '203.0.113.9', '203.0.113.10'];
  for (const address of addresses) await guessFrom(mullion, address);
  await expect.poll(() => unban('--list')).toContain('203.0.113.10\t');
  expect(await unban('2001:db8::7')).toMatch(/^0 Lifted 1 ban\./);
  await expect.poll(() => statusesAt(mullion, ...addresses)).toEqual([200, 403, 403]);

  await mullion.stop('SIGKILL');
  expect(await unban('203.0.113.9')).toMatch(/^0 Lifted/);
  expect(await unban('203.0.113.9')).toMatch(/^1 Mullion has no ban on/);
  expect(await unban('nonsense')).toMatch(/^1 Give an IP address/);
  await mullion.restart();
  expect(await statusesAt(mullion, ...addresses)).toEqual([200, 200, 403]);
  expect(await unban('--all')).toMatch(/^0 Lifted 1 ban\./);
  await expect.poll(() => statusesAt(mullion, '203.0.113.10')).toEqual([200]);
});

test('a ban closes an open stream and a WebSocket, and refuses the next', async ({ startMullion, startBackend }) => {
  const backend = await startBackend();
  backend.server.on('upgrade', (_, socket) =>
    socket.resume().write('HTTP/1.1 101 OK\r\nconnection: upgrade\r\nupgrade: websocket\r\n\r\n'),
  );
  const port = await freePort();
  const mullion = await startMullion({
    auth: behindProxy({ after: 1 }),
    apps: [{ name: 'App', url: backend.origin, proxy: true, auth_bypass: [{ path: '/*' }] }],
    server: {
      proxy_protocol_from: ['127.0.0.2'],
      streams: [{ name: 'Echo', listen: `127.0.0.1:${port}`, backend: `127.0.0.1:${backend.port}` }],
    },
  });
  async function join(port: number, address: string) {
    const socket = connect({ host: '127.0.0.1', port, localAddress: '127.0.0.2' }).on('error', () => {});
    const head = 'GET /proxy/app/ HTTP/1.1\r\nhost: localhost\r\nconnection: upgrade\r\nupgrade: websocket\r\n\r\n';
    socket.write(`PROXY TCP4 ${address} 127.0.0.1 1234 ${port}\r\n${head}`);
    const closed = new Promise((resolve) => socket.once('close', () => resolve('closed')));
    const answered = once(socket, 'data').then(String, () => 'closed');
    return { closed, first: (await Promise.race([closed, answered])).slice(0, 12) };
  }
  const open = [await join(port, '203.0.113.9'), await join(mullion.port, '203.0.113.9')];
  expect(open.map(({ first }) => first)).toEqual(['HTTP/1.1 101', 'HTTP/1.1 101']);
  await guessFrom(mullion, '203.0.113.9');
  await Promise.all(open.map(({ closed }) => closed));
  expect((await join(port, '203.0.113.9')).first).toBe('closed');
  expect((await join(port, '203.0.113.10')).first).toBe('HTTP/1.1 101');
});

test('images on another site’s page get nobody banned', async ({ page, startMullion, startBackend }) => {
  const mullion = await startMullion({ auth: behindProxy({ after: 2 }) });
  const images = [1, 2, 3, 4].map((n) => `<img referrerpolicy=no-referrer src="${mullion.origin}/?mullion_key=${n}">`);
  const other = await startBackend((_, response) =>
    response.setHeader('content-type', 'text/html').end(images.join('')),
  );
  await page.setExtraHTTPHeaders({ 'x-forwarded-for': '203.0.113.9' });
  await page.goto(other.origin);
  const { body } = await mullion.api('GET', '/api/bans', undefined, await sessionOf(mullion.origin, 'owner'));
  expect(body).toMatchObject([{ address: '203.0.113.9', scope: 'linked' }]);
  expect(await statusesAt(mullion, '203.0.113.9')).toEqual([200]);
});

for (const log_format of ['text', 'json']) {
  test(`fail2ban finds the failures in a ${log_format} log, and nothing else`, async ({ startMullion }) => {
    const auth = behindProxy({ enabled: false });
    const mullion = await startMullion({ auth, server: { log_format }, logs: { server_file: true } });
    const forged = 'Failed sign-in from 192.0.2.66 (password)';
    const headers = { 'x-forwarded-for': '192.0.2.1', 'user-agent': forged };
    await mullion.api('POST', '/api/auth/password', { username: `x ${forged}`, password: forged }, headers);
    await guessFrom(mullion, '2001:db8::1');
    await guessFrom(mullion, '198.51.100.7', { 'x-real-ip': '198.51.100.8' });
    await mullion.api('GET', '/', undefined, { 'x-forwarded-for': '203.0.113.9', 'x-api-key': 'mullion_wrong' });
    await mullion.stop();

    function found(log: string, options = '') {
      const file = join(mullion.dataFolder, 'sample.log');
      writeFileSync(file, log);
      const filter = join(process.cwd(), 'deploy/fail2ban/mullion.conf') + options;
      return execFileSync(findProgram('fail2ban-regex'), ['-o', 'ip', file, filter], { encoding: 'utf8' })
        .trim()
        .split('\n');
    }
    const sure = ['192.0.2.1', '2001:db8::1', '203.0.113.9'];
    const inSyslog = mullion.log().replace(/^(?=.)/gm, '2026-01-02T03:04:05.678+00:00 nas mullion[42]: ');
    for (const log of [mullion.log(), readFileSync(join(mullion.dataFolder, 'logs/server.log'), 'utf8'), inSyslog])
      expect(found(log)).toEqual(sure);
    expect(found(mullion.log(), '[mode=aggressive]')).toEqual(sure.toSpliced(2, 0, '198.51.100.7'));

    const quoted = mullion.log().replace(/Mullion is ready.*/, `x 2026-01-02T03:04:05.678Z WARN  ${forged}`);
    expect(found(quoted)).toEqual(sure);
  });
}
