import { X509Certificate } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { createSecureContext } from 'node:tls';
import { freePort } from '../support/mullion';
import { audit, button } from '../support/screen';
import { expect, test } from './fixtures';

test('an admin turns on the local CA, renews, and downloads the root and a client certificate', async ({
  page,
  open,
}) => {
  const row = (name) => page.getByRole('listitem').filter({ hasText: name });
  async function download(name) {
    const [file] = await Promise.all([page.waitForEvent('download'), page.getByRole('link', { name }).click()]);
    return readFileSync(await file.path());
  }
  const lost = {
    domain: 'lost.test',
    backend_url: 'http://127.0.0.1:9',
    tls: 'custom',
    tls_cert: '/missing.pem',
    tls_key: '/missing.key',
  };
  const origin = await open(
    { server: { gateway_listen: `127.0.0.1:${await freePort()}`, gateway_sites: [lost] } },
    '/settings/certificates',
  );
  await expect(row('lost.test')).toContainText('/missing.pem does not exist.');

  await page.getByLabel('Prove the name by').selectOption('hook');
  await button(page, 'Save').click();
  await expect(page.locator('form').getByRole('alert')).toContainText('config file only');
  await page.getByLabel('Prove the name by').selectOption('cloudflare');
  await page.getByLabel('Cloudflare API token').fill('a-token');
  await page.getByRole('radio', { name: 'Local CA' }).check();
  await button(page, 'Save').click();
  await expect(page.getByText('Saved', { exact: true })).toBeVisible();
  await page.getByRole('link', { name: 'Gateway' }).click();
  await page.getByLabel('The dashboard’s domain').fill('dash.home.test');
  await button(page, 'Save').click();
  await page.getByRole('link', { name: 'See certificates' }).click();
  await expect(row('dash.home.test')).toContainText(/Mullion local CA.*Valid/);
  expect(await (await page.request.get(`${origin}/api/settings`)).text()).not.toContain('a-token');

  const [renewal] = await Promise.all([
    page.waitForResponse('**/renew'),
    button(page, 'Renew now: dash.home.test').click(),
  ]);
  expect(renewal.status()).toBe(204);

  const root = new X509Certificate(await download('Download root'));
  await page.getByText('How to install it').click();
  await audit(page, 'certificates', page.getByText(root.fingerprint256));

  await button(page, 'Issue certificate').click();
  await page.getByRole('dialog').getByLabel('Name').fill('Tablet');
  await button(page, 'Issue').click();
  const pfx = await download('Download certificate');
  const [passphrase] = /(\w{4}-){5}\w{4}/.exec(await page.getByRole('dialog').innerHTML());
  expect(() => createSecureContext({ pfx, passphrase })).not.toThrow();
  expect(await (await page.request.get(`${origin}/api/audit`)).text()).toContain('certificates/clients (Tablet)');
});

test('a name server’s key and an external account are kept for the servers they were entered for', async ({
  page,
  open,
}) => {
  const origin = await open({}, '/settings/certificates');
  const stored = async () => (await (await page.request.get(`${origin}/api/settings`)).json()).server.tls;
  await page.getByLabel('Prove the name by').selectOption('rfc2136');
  await page.getByLabel('Name server', { exact: true }).fill('ns.home.test');
  await page.getByLabel('TSIG key name').fill('mullion');
  await page.getByLabel('TSIG secret').fill('c2VjcmV0');
  await page.getByText('External account', { exact: true }).click();
  await page.getByLabel('EAB key ID').fill('customer');
  await page.getByLabel('EAB HMAC key').fill('c2VjcmV0');
  await button(page, 'Save').click();
  await expect(page.getByLabel('TSIG secret')).toHaveValue('********');
  expect(await stored()).toMatchObject({ eab_key_id: '********', dns: { server: 'ns.home.test' } });

  await page.getByText('More ACME options', { exact: true }).click();
  await page.getByLabel('Directory').fill('https://ca.home.test/directory');
  await button(page, 'Save').click();
  await expect(page.getByLabel('EAB key ID')).toHaveAccessibleDescription(/enter it again/);
  await page.getByLabel('EAB key ID').fill('');
  await page.getByLabel('EAB HMAC key').fill('');
  await page.getByLabel('Name server', { exact: true }).fill('other.home.test');
  await button(page, 'Save').click();
  await expect(page.getByLabel('TSIG secret')).toHaveAccessibleDescription(/enter it again/);
  await audit(page, 'name-server', page.getByLabel('TSIG secret'));

  await page.getByLabel('Prove the name by').selectOption('desec');
  await page.getByLabel('deSEC API token').fill('a-token');
  await button(page, 'Save').click();
  await expect(page.getByLabel('deSEC API token')).toHaveValue('********');
  expect(JSON.stringify(await stored())).not.toMatch(/tsig|eab/);
});
