import { execFileSync } from 'node:child_process';
import { once } from 'node:events';
import { readdirSync, readFileSync } from 'node:fs';
import { createServer } from 'node:https';
import { join } from 'node:path';
import { json } from 'node:stream/consumers';
import WebSocket from 'ws';
import { ADMIN, FORWARD_AUTH, MEMBER } from '../access/callers';
import { freePort } from '../support/mullion';
import { audit, button } from '../support/screen';
import { expect, test } from './fixtures';

test('an app that is added is checked, and its fall reaches the page and the webhook', async ({
  page,
  open,
  startBackend,
}) => {
  let code = 418;
  const backend = await startBackend(({ url }, response) => response.writeHead(url === '/ping' ? code : 404).end());
  const webhook = await startBackend();
  const titles = () => webhook.requests.map(({ headers }) => headers.title);
  const dialog = page.getByRole('dialog');

  await open({ apps: [{ name: 'Other', url: backend.origin }] }, '/settings/apps');
  await button(page, 'Add app').first().click();
  await dialog.getByLabel('Name', { exact: true }).fill('Kettle');
  await dialog.getByLabel('Address', { exact: true }).fill(backend.origin);
  await dialog.locator('summary', { hasText: 'Health' }).click();
  await dialog.getByLabel('Path to check').fill('/ping');
  await dialog.getByLabel('Expected statuses').fill('200-299, teapot');
  await page.keyboard.press('Enter');
  await expect(dialog.getByRole('alert')).toContainText('must be a status');
  await dialog.getByLabel('Expected statuses').fill('200-299, 418');
  await page.keyboard.press('Enter');
  await expect(dialog).toBeHidden();

  await page.getByRole('link', { name: 'Health checks', exact: true }).click();
  const row = page.getByRole('listitem').filter({ has: button(page, 'Health of Kettle') });
  await expect(row).toContainText(/Up · \d+ ms/);
  await expect(button(page, 'Health of Other')).toBeHidden();
  await audit(page, 'health', row);

  await button(page, 'Health of Kettle').click();
  await expect(dialog).toContainText('100%');
  code = 503;
  await button(page, 'Check now').click();
  await expect(dialog).toContainText(`127.0.0.1:${backend.port} answered 503`);
  await button(page, '30 days').click();
  await expect(dialog.getByRole('img', { name: /failures in 1 period/ })).toBeVisible();
  await audit(page, 'history', dialog);
  await page.keyboard.press('Escape');

  await page.getByLabel('Webhook').fill(`${webhook.origin}/topic`);
  await button(page, 'Send a test').click();
  await expect.poll(titles).toEqual(['Test from Mullion']);
  await expect(page.getByText('The test was sent')).toBeVisible();
  await page.getByLabel('Send alerts as').selectOption('Discord');
  await button(page, 'Send a test').click();
  await expect.poll(() => webhook.requests[1]?.url).toBe('/topic?wait=true');
  webhook.requests.pop();
  await page.getByLabel('Send alerts as').selectOption('ntfy');
  await page.getByLabel('Interval').fill('1s');
  await button(page, 'Save').click();
  await expect(page.getByLabel('Webhook')).toHaveValue('********');
  await expect.poll(titles).toEqual(['Test from Mullion', 'Kettle is down']);
  code = 200;
  await expect(row.getByRole('img', { name: 'Up' })).toBeVisible();

  await page.getByLabel('Check apps').click();
  await button(page, 'Save').click();
  await expect(page.getByText('Checks are switched off.')).toBeVisible();
});

test('a site that is down is told of, in the stored format', async ({ startMullion, startBackend }) => {
  const alerts: unknown[] = [];
  const webhook = await startBackend(async (request, response) => {
    alerts.push(await json(request));
    response.end();
  });
  const broken = await startBackend((_, response) => response.writeHead(503).end());
  const [plain, secure] = [`127.0.0.1:${await freePort()}`, `127.0.0.1:${await freePort()}`];
  const site = { domain: 'wiki.test', backend_url: broken.origin, tls: 'none' };
  const { api } = await startMullion({
    health: { interval: '1s', timeout: '1s', webhook_url: webhook.origin, webhook_format: 'json' },
    server: { gateway_http_listen: plain, gateway_listen: secure, gateway_sites: [site] },
  });
  await expect
    .poll(() => alerts, { timeout: 25_000 })
    .toMatchObject([{ alarm: true, changes: [{ kind: 'site', name: 'wiki.test', status: 'down' }] }]);

  expect((await api('POST', '/api/health/webhook-test', { webhook_format: 'pigeon' })).status).toBe(400);
  await api('POST', '/api/health/webhook-test', {});
  expect(alerts[1]).toMatchObject({ title: 'Test from Mullion' });
});

test('a member learns only of their own apps, and of no host', async ({ borrowMullion, startBackend }) => {
  const { origin: url } = await startBackend((_, response) => response.writeHead(500).end());
  const { api, port } = await borrowMullion({
    auth: FORWARD_AUTH,
    health: { interval: '1s' },
    apps: [
      { name: 'Films', url, proxy: true, health_check: true },
      { name: 'Router', url, health_check: true, min_role: 'admin' },
    ],
  });
  const [member, admin] = [MEMBER, ADMIN].map((headers) => {
    const heard: string[] = [];
    new WebSocket(`ws://127.0.0.1:${port}/api/events`, { headers }).on('message', (data) => heard.push(String(data)));
    return heard;
  });
  await expect.poll(() => admin.join()).toMatch(/router.*127\.0\.0\.1.*router/);
  await expect.poll(() => member.join()).toContain('It answered 500');
  const list = (await api('GET', '/api/health', undefined, MEMBER)).body;
  expect(list).toEqual({ films: expect.objectContaining({ status: 'down', http_status: 500 }) });
  expect(JSON.stringify([member, list])).not.toMatch(/router|127\.0\.0\.1/);
  for (const [method, path] of [
    ['POST', 'health'],
    ['GET', 'health/history'],
  ])
    expect((await api(method, `/api/apps/router/${path}`, undefined, MEMBER)).status).toBe(404);
});

test("the app's TLS setting holds, history outlasts a restart, and the webhook stays secret", async ({
  startMullion,
  startBackend,
}) => {
  const pem = execFileSync('openssl', 'req -x509 -newkey ed25519 -nodes -subj /CN=nas -keyout - -out -'.split(' '), {
    stdio: 'pipe',
  });
  const server = createServer({ key: pem, cert: pem }, (_, response) => response.end()).unref();
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const webhook = await startBackend();
  const { api, restart, dataFolder } = await startMullion({
    health: { interval: '1h', webhook_url: `${webhook.origin}/hunter2` },
    apps: [{ name: 'NAS', url: `https://127.0.0.1:${server.address().port}`, health_check: true }],
  });
  const health = async () => (await api('GET', '/api/apps/nas/health')).body;
  await expect.poll(health).toMatchObject({ status: 'up' });
  await api('PATCH', '/api/apps/nas', { proxy_skip_tls_verify: false });
  await expect.poll(health).toMatchObject({ status: 'down', cause: expect.stringContaining('is not trusted') });

  await api('PATCH', '/api/apps/nas', { health_check: false });
  await restart();
  expect((await api('GET', '/api/apps/nas/health/history?range=7d')).body.uptime).toBe(0.5);
  expect((await api('GET', '/api/apps/nas/health/history?range=1y')).status).toBe(400);

  expect((await api('POST', '/api/health/webhook-test', {})).status).toBe(204);
  expect(webhook.requests.at(-1)?.url).toBe('/hunter2');
  const stored = readdirSync(dataFolder).filter((name) => name.startsWith('mullion.db'));
  const listings = await Promise.all(['/api/settings', '/api/config/export'].map((path) => api('GET', path)));
  expect(JSON.stringify(listings) + stored.map((name) => readFileSync(join(dataFolder, name))).join()).not.toContain(
    'hunter2',
  );
  server.close();
});
