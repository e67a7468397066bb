import { freePort } from '../support/mullion';
import { audit, button, field } from '../support/screen';
import { submitPassword } from '../support/sign-in';
import { expect, test } from './yard';

test.beforeEach(async ({ page, yard }) => {
  await page.goto(`${yard.mullion.origin}/settings/gateway`);
  await submitPassword(page, 'root');
  await page.waitForResponse('**/api/gateway');
});

test('an admin makes a folder site with a guarded path, and then a redirect of it', async ({ page, yard }) => {
  const dialog = page.getByRole('dialog');
  const stored = () => yard.api('GET', '/api/sites/form.test');
  const root = yard.folderWith({ 'index.html': 'home' });
  await button(page, 'Add site').click();
  await field(dialog, 'Domain').fill('form.test');
  await field(dialog, 'Answer with').selectOption('A folder of files');
  await field(dialog, 'Folder').fill('/etc');
  await dialog.getByText('Sub-paths').click();
  await button(dialog, 'Add sub-path').click();
  const path = dialog.getByRole('group', { name: 'sub-path 1' });
  await field(path, 'Path').fill('/old');
  await field(path, 'Answer with').selectOption('A redirect');
  await field(path, 'Redirect to').fill('/old');
  await field(path, 'Require sign-in here').check();
  await button(dialog, 'Add site').click();
  await expect(dialog.getByRole('alert')).toHaveText([/local_paths/, 'This leads back to itself.']);
  await expect(field(path, 'Redirect to')).toHaveAttribute('aria-invalid', 'true');
  await audit(page, 'path', dialog);
  await field(dialog, 'Folder').fill(root);
  await field(path, 'Redirect to').fill('/new');
  await page.keyboard.press('Enter');
  await expect(dialog).toBeHidden();
  expect(await stored()).toMatchObject({
    root,
    paths: [{ path: '/old', require_auth: true, redirect: { to: '/new' } }],
  });

  await button(page, 'Edit form.test').click();
  await field(dialog, 'Answer with').first().selectOption('A redirect');
  await field(dialog, 'Redirect to').first().fill('moved-by-form.test');
  await page.keyboard.press('Enter');
  await expect(page.getByText('Redirects to moved-by-form.test')).toBeVisible();
  expect(await stored()).not.toHaveProperty('root');
});

test('a save from the form keeps every key that it was not asked to change', async ({ page, yard }) => {
  const limits = {
    timeout: '5m',
    max_body: '2GB',
    allowed_ips: ['10.0.0.1'],
    rate_limit: { requests: 5, per: '1s', burst: 3 },
  };
  const backend = {
    backend_url: ['127.0.0.1:9'],
    balance: 'sticky',
    backend_ca: '/a',
    backend_cert: '/b',
    backend_key: '/c',
  };
  const check = { path: '/alive', status: ['200', '300-399'], rise: 2, fall: 3 };
  const fastcgi = { root: `${yard.local}/there`, scripts: ['.php', '.x'], params: { A: 'b' } };
  const { domain } = await yard.site({
    ...{
      ...backend,
      ...limits,
      check,
      enabled: false,
      aliases: ['kept.test'],
      tls: 'internal',
      client_ca: 'internal',
      client_name_header: 'X-Name',
    },
    paths: [
      { path: '/a', ...backend, ...limits, check, strip_path: true, response_headers: { A: '' } },
      { path: '/b', require_auth: true, min_role: 'admin', allowed_groups: ['x'], trusted_networks: ['10.0.0.2'] },
      { path: '/c', exact: true, respond: 200, respond_body: ' two\nlines' },
      { path: '/d', redirect: { to: '/a', status: 302, keep_path: false } },
      { path: '/e', backend_url: 'fastcgi://127.0.0.1:9', root: yard.local, spa: true, fastcgi },
    ],
  });
  const before = await yard.api('GET', `/api/sites/${domain}`);
  await button(page, `Edit ${domain}`).click();
  await button(page.getByRole('dialog'), 'Save').click();
  await expect(page.getByRole('dialog')).toBeHidden();
  expect(await yard.api('GET', `/api/sites/${domain}`)).toEqual(before);
});

test('an admin adds a stream, limits the dashboard, and revokes a certificate', async ({ page, yard }) => {
  const dialog = page.getByRole('dialog');
  await button(page, 'Add stream').click();
  await field(dialog, 'Name').fill('SSH');
  await field(dialog, 'Listen on').fill(`127.0.0.1:${yard.mullion.port}`);
  await field(dialog, 'Lead to').fill('127.0.0.1:9');
  await page.keyboard.press('Enter');
  await expect(dialog.getByRole('alert')).toHaveText('This cannot be opened: the port is in use.');
  await field(dialog, 'Listen on').fill(`127.0.0.1:${await freePort()}`);
  await page.keyboard.press('Enter');
  await expect(page.getByRole('main').getByRole('listitem').filter({ hasText: 'SSH' })).toContainText('Listening');

  await page.getByText('Inside and outside').click();
  await button(page, 'Add dashboard network').click();
  await page.keyboard.type('10.0.0.0/8\n');
  await expect(page.getByRole('main').getByRole('alert')).toHaveText(
    'This would lock you out, since you come from 127.0.0.1.',
  );
  await audit(page, 'streams', page.getByRole('main'));
  await button(page, 'Actions for SSH').click();
  await page.getByRole('menuitem', { name: 'Delete' }).click();
  await button(page, 'Delete').click();
  await expect(page.getByText('A stream leads a port')).toBeVisible();

  await yard.prove();
  await yard.api('POST', '/api/certificates/clients', { name: 'Old laptop' });
  await page.getByRole('link', { name: 'Certificates', exact: true }).click();
  await button(page, 'Revoke Old laptop').click();
  await button(page, 'Revoke').click();
  await expect(page.getByRole('main').getByRole('listitem').filter({ hasText: 'Old laptop' })).toContainText('Revoked');
});
