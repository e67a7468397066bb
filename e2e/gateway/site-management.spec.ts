import { expect, test } from '../dashboard/fixtures';
import { freePort } from '../support/mullion';
import { audit } from '../support/screen';
import { ask } from '../support/wire';

/** An address on loopback where nothing listens. */
const vacantAddress = async () => `127.0.0.1:${await freePort()}`;

const serverWith = async (...gateway_sites) => ({
  gateway_listen: await vacantAddress(),
  tls: { issuer: 'internal' },
  gateway_sites,
});

const visit = (port, path, host = 'wiki.test') => ask(port, path, { headers: { host } });

test('sites are kept over REST, without showing secrets or taking a stale save', async ({
  startMullion,
  startBackend,
}) => {
  const backend = await startBackend();
  const { api, port } = await startMullion({ server: await serverWith() });
  const site = {
    domain: '*.Wiki.test',
    backend_url: backend.origin,
    tls: 'none',
    proxy_headers: { 'X-Key': 'hunter2' },
  };
  const path = '/api/sites/*.wiki.test';

  const created = await api('POST', '/api/sites', site);
  expect(created).toMatchObject({
    status: 201,
    body: { domain: '*.wiki.test', proxy_headers: { 'X-Key': '********' } },
  });
  expect((await api('POST', '/api/sites', site)).status).toBe(409);
  expect((await api('PATCH', path, { backend_url: [] })).body.fields).toEqual({ backend_url: 'is required' });

  const revision = { 'if-match': (await api('GET', '/api/sites/*.WIKI.test')).headers.get('etag') };
  expect((await api('PATCH', path, { ...created.body, streaming: true }, revision)).status).toBe(200);
  expect((await api('PATCH', path, { enabled: false }, revision)).status).toBe(412);
  await visit(port, '/', 'en.wiki.test');
  expect(backend.requests.at(-1).headers['x-key']).toBe('hunter2');
  expect((await api('GET', '/api/config/export')).body).toContain('*.wiki.test: proxy_headers.X-Key');

  expect((await api('DELETE', path)).status).toBe(204);
  expect((await api('GET', path)).status).toBe(404);
  expect((await api('GET', '/api/sites')).body).toEqual([]);
});

test('metrics need a key even with sign-in off, and count from the start', async ({ startMullion, startBackend }) => {
  const { origin } = await startBackend(({ url }, response) => response.writeHead(url === '/' ? 200 : 404).end('four'));
  const { api, port } = await startMullion({
    server: await serverWith(
      { domain: 'wiki.test', backend_url: origin, tls: 'none' },
      { domain: 'safe.test', backend_url: origin },
    ),
    apps: [{ name: 'Wiki', url: origin, health_check: true }],
  });
  for (const path of ['/', '/', '/metrics']) await visit(port, path);
  const { id, key } = (await api('POST', '/api/keys', { name: 'Prometheus' })).body;
  const scrape = (token) => api('GET', '/metrics', undefined, token && { authorization: `Bearer ${token}` });

  expect([(await scrape()).status, (await scrape('mullion_wrong')).status]).toEqual([401, 401]);
  await expect
    .poll(async () => (await scrape(key)).body.split('\n'))
    .toEqual(
      expect.arrayContaining([
        'mullion_site_requests_total{site="wiki.test",status="2xx"} 2',
        'mullion_site_requests_total{site="wiki.test",status="4xx"} 1',
        'mullion_site_response_bytes_total{site="wiki.test"} 12',
        '# TYPE mullion_site_request_duration_seconds histogram',
        'mullion_site_request_duration_seconds_bucket{site="wiki.test",le="+Inf"} 3',
        'mullion_site_request_duration_seconds_count{site="wiki.test"} 3',
        `mullion_site_backend_up{site="wiki.test",backend="${origin}"} 1`,
        'mullion_app_up{app="wiki"} 1',
        expect.stringMatching(/^mullion_certificate_expiry_timestamp_seconds\{domain="safe.test"\} \d{10}$/),
        expect.stringMatching(/^process_resident_memory_bytes \d+$/),
      ]),
    );

  await api('DELETE', '/api/sites/wiki.test');
  expect((await scrape(key)).body).not.toContain('wiki.test');
  await api('DELETE', `/api/keys/${id}`);
  expect((await scrape(key)).status).toBe(401);
});

test('an admin adds a site, sees its traffic, and finds it in the access log', async ({ page, open, startBackend }) => {
  const backend = await startBackend();
  await page.emulateMedia({ reducedMotion: 'reduce' });
  const { port } = new URL(await open({ server: await serverWith() }, '/settings/gateway'));
  const dialog = page.getByRole('dialog');

  await page.getByRole('button', { name: 'Add site' }).click();
  await dialog.getByLabel('Domain').fill('wiki.test:80');
  await dialog.getByLabel('Backend', { exact: true }).fill(`${await vacantAddress()}, ${backend.origin}`);
  await dialog.getByLabel('TLS', { exact: true }).selectOption('none');
  await dialog.getByRole('button', { name: 'Add site' }).click();
  await expect(dialog.getByRole('alert')).toContainText('must be a host name');
  for (const section of await dialog.locator('summary').all()) await section.click();
  await dialog.getByLabel('Require sign-in', { exact: true }).check();
  await dialog.getByRole('button', { name: 'Add sub-path' }).click();
  await audit(page, 'site form', dialog);
  await dialog.getByLabel('Require sign-in', { exact: true }).uncheck();
  const path = dialog.getByRole('group', { name: 'sub-path 1' });
  await path.getByLabel('Path', { exact: true }).fill('/api');
  await path.getByLabel('Answer with').selectOption('An app');
  await path.getByLabel('Backend', { exact: true }).fill(backend.origin);
  await dialog.getByLabel('Domain').fill('wiki.test');
  await page.keyboard.press('Enter');

  await page.getByRole('button', { name: 'Edit wiki.test' }).click();
  await dialog.getByText('Limits', { exact: true }).click();
  await dialog.getByLabel('Requests per visitor').first().fill('1');
  await page.keyboard.press('Enter');
  await expect(dialog).toBeHidden();
  expect([(await visit(port, '/first?token=hunter2')).status, (await visit(port, '/second')).status]).toEqual([
    200, 429,
  ]);
  await expect(page.getByRole('listitem').filter({ hasText: '1 of 2 down' })).toContainText('2 requests');

  await page.getByLabel('Listen for HTTP on').fill(`127.0.0.1:${backend.port}`);
  await page.keyboard.press('Enter');
  await expect(page.getByRole('main').getByRole('alert')).toContainText('gateway_http_listen');
  await audit(page, 'gateway', page.getByRole('main'));

  await page.getByRole('link', { name: 'Logs' }).click();
  await page.getByRole('tab', { name: 'Access log' }).click();
  const entries = page.getByRole('tabpanel').getByRole('listitem');
  await expect(entries).toHaveCount(2);
  await page.getByLabel('Status').selectOption('2xx');
  await expect(entries.getByText(/^GET/)).toHaveText(['GET wiki.test/first']);
  await audit(page, 'access log', entries);
});
