import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { ageProofs, expect, test } from '../access/screen-fixtures';
import { freePort, spawnMullion } from '../support/mullion';
import { audit, button, dialog, field } from '../support/screen';
import { account, sessionOf } from '../support/sign-in';

const SAMPLE = 'test-support/muximux.sample.yaml';
const SIGN_IN = { auth: { method: 'builtin', users: [account('ada', 'admin')] } };

test('a file is previewed and imported in the wizard, and again changes nothing', async ({ page, open }) => {
  const buffer = Buffer.from('\uFEFFapps:\r\n- {name: Crêpes, url: "127.0.0.1:9"}\r\n- {name: Lost}', 'utf16le');
  const file = { name: 'config.yaml', mimeType: 'text/yaml', buffer };
  const origin = await open({ theme: { variant: 'system' } });
  await button(page, 'Not now').click();
  await button(page, 'Import a file').click();
  await field(page, 'File to import').setInputFiles(file);
  await audit(page, 'preview', dialog(page, 'Import a file').getByText('url is required'));
  await button(page, 'Import').click();
  await expect(button(page, 'Continue')).toBeVisible();

  await page.goto(`${origin}/settings/import`);
  await page.waitForFunction(() => history.state);
  await field(page, 'File to import').setInputFiles(file);
  await audit(page, 'again', page.getByText('This file would change nothing · 1 here already'));
  await expect(button(page, 'Import')).toBeDisabled();
});

test('the route wants a current preview, a fresh proof for users, and at most 5 MB', async ({ startMullion }) => {
  const mullion = await startMullion(SIGN_IN);
  let headers = await sessionOf(mullion.origin, 'ada');
  await ageProofs(mullion);
  async function send(path, body = readFileSync(SAMPLE)) {
    const response = await fetch(`${mullion.origin}/api/import${path}`, { method: 'POST', headers, body });
    return { status: response.status, ...(await response.json()) };
  }
  const apply = ({ fingerprint }) => send(`?fingerprint=${fingerprint}`);

  const preview = await send('/preview');
  expect(await apply(preview)).toMatchObject({ status: 403, reauthenticate: true });
  headers = await sessionOf(mullion.origin, 'ada');
  await mullion.api('POST', '/api/groups', { name: 'Cellar' }, headers);
  expect((await apply(preview)).status).toBe(412);
  expect((await send('/preview', Buffer.alloc(5 * 1024 * 1024 + 1))).status).toBe(413);

  const small = Buffer.from('apps: [{name: A, url: "127.0.0.1:9"}]');
  expect((await send(`?fingerprint=${(await send('/preview', small)).fingerprint}`, small)).status).toBe(200);
  expect(readdirSync(join(mullion.dataFolder, 'backups')).join()).toContain('before-import');
});

test('the command imports beside a stopped server and a running one', async ({ startMullion }) => {
  const mullion = await startMullion(SIGN_IN);
  async function run(...flags) {
    const { exited, output } = spawnMullion({ args: ['import', SAMPLE, '--data', mullion.dataFolder, ...flags] });
    expect(await exited, output()).toBe(0);
    return output();
  }
  expect(await run('--dry-run')).toMatch(
    /add app "Router"[^]*leave out app "Broken" \(line 36\)[^]*Nothing was changed/,
  );
  const headers = await sessionOf(mullion.origin, 'ada');
  expect(await run()).toContain('before-import');
  await expect.poll(async () => (await mullion.api('GET', '/api/apps', undefined, headers)).body.length).toBe(2);
  await sessionOf(mullion.origin, 'grace');
  await mullion.stop();
  expect(await run()).toContain('Here already: 5\nNothing was changed');
});

test('several files are dropped at once, and the preview asks for their placeholders', async ({ page, open }) => {
  const files = Object.entries({
    Caddyfile: 'import sites/*.caddy\n',
    'wiki.caddy': 'http://wiki.{$DOMAIN} {\n  reverse_proxy 127.0.0.1:{$PORT:9}\n}\n',
    'services.yaml': '- Media:\n    - Films:\n        href: https://films.{{HOMEPAGE_VAR_DOMAIN}}\n',
  }).map(([name, text]) => ({ name, mimeType: 'text/plain', buffer: Buffer.from(text) }));
  const origin = await open({ server: { gateway_http_listen: `127.0.0.1:${await freePort()}` } }, '/settings/import');
  await field(page, 'File to import').setInputFiles(files);
  await expect(page.getByText('3 files, read as Caddyfile and Homepage')).toBeVisible();
  await expect(field(page, 'PORT')).toHaveAttribute('placeholder', '9');

  await field(page, 'DOMAIN').fill('home.test');
  await field(page, 'HOMEPAGE_VAR_DOMAIN').fill('example.test');
  await expect(button(page, 'Import')).toBeDisabled();
  await page.keyboard.press('Enter');
  await audit(page, 'placeholders', page.getByText('wiki.home.test'));
  await button(page, 'Import').click();
  const listed = async (path) => (await page.request.get(`${origin}/api/${path}`)).json();
  await expect.poll(() => listed('sites')).toMatchObject([{ domain: 'wiki.home.test', enabled: true }]);
  expect(await listed('apps')).toMatchObject([{ url: 'https://films.example.test' }]);
});
