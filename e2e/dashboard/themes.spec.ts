import type { Page } from '@playwright/test';
import { ADMIN, FORWARD_AUTH, MEMBER } from '../access/callers';
import { audit, button, dialog, field, heading } from '../support/screen';
import { account, signIn } from '../support/sign-in';
import { expect, test } from './fixtures';

const SEA = { name: 'Deep Sea', based_on: 'fjord', colors: { canvas: { light: '#e0f2fe', dark: '#001122' } } };
const SEA_AT_NIGHT = 'rgb(0, 17, 34)';

const radio = (page, group, name) =>
  page.getByRole('group', { name: group, exact: true }).getByRole('radio', { name, exact: true });

async function visit(page, address) {
  await page.goto(address);
  await page.waitForFunction(() => history.state);
  return page;
}

const devices: Page[] = [];
test.afterEach(() => Promise.all(devices.splice(0).map((page) => page.context().close())));

for (const method of ['builtin', 'forward_auth']) {
  test(`a person’s theme reaches all their devices and nobody else’s, with ${method}`, async ({
    browser,
    startMullion,
    borrowMullion,
  }) => {
    const theme = { family: 'moss', variant: 'light', custom_themes: [SEA] };
    const { origin } = await (method === 'builtin'
      ? startMullion({ theme, auth: { method, users: [account('ada', 'admin'), account('ben')] } })
      : borrowMullion({ theme, auth: FORWARD_AUTH }));

    async function device(username, options = {}) {
      const extraHTTPHeaders = method === 'builtin' ? {} : username === 'ada' ? ADMIN : MEMBER;
      const page = await (await browser.newContext({ extraHTTPHeaders, ...options })).newPage();
      devices.push(page);
      if (method === 'builtin') await signIn(page, origin, username);
      return page;
    }
    const laptop = await visit(await device('ben'), `${origin}/account`);
    const phone = await visit(await device('ben'), origin);
    const other = await visit(await device('ada'), `${origin}/settings/appearance`);

    await expect(radio(laptop, 'Theme', 'As the dashboard')).toBeChecked();
    await radio(laptop, 'Theme', 'Deep Sea').click();
    await radio(laptop, 'Mode', 'Dark').click();
    await expect(phone.locator('body')).toHaveCSS('background-color', SEA_AT_NIGHT);
    await expect(phone.locator('meta[name=theme-color]')).toHaveAttribute('content', SEA_AT_NIGHT);

    const firstPaint = await device('ben', { javaScriptEnabled: false });
    await firstPaint.goto(origin);
    await expect(firstPaint.locator('body')).toHaveCSS('background-color', SEA_AT_NIGHT);

    await radio(other, 'Theme', 'Rose').click();
    await expect(other.locator('html')).toHaveAttribute('data-theme', 'rose');
    await expect(other.locator('html')).toHaveAttribute('data-variant', 'light');
    await expect(phone.locator('html')).toHaveAttribute('data-theme', 'fjord');

    await radio(laptop, 'Theme', 'As the dashboard').click();
    await radio(laptop, 'Mode', 'As the dashboard').click();
    await expect(phone.locator('body')).toHaveCSS('background-color', 'rgb(250, 237, 235)');
    if (method === 'forward_auth') return audit(laptop, 'my theme', heading(laptop, 'My theme'));

    await radio(other, 'Theme', 'Deep Sea').click();
    await expect(phone.locator('html')).toHaveAttribute('data-theme', 'fjord');
    await firstPaint.context().clearCookies();
    await firstPaint.goto(`${origin}/signin`);
    await expect(firstPaint.locator('body')).toHaveCSS('background-color', 'rgb(224, 242, 254)');
  });
}

test('an admin makes, uses, renames and deletes a theme', async ({ page, open }) => {
  const origin = await open({ theme: { family: 'fjord' } }, '/settings/appearance');
  await button(page, 'Add theme').click();
  const editor = page.getByRole('dialog');
  await expect(field(editor, 'Background, dark')).toHaveValue('#19212d');
  await field(editor, 'Based on').selectOption('Moss');
  await expect(field(editor, 'Background, light')).toHaveValue('#ebf3e9');
  await expect(field(editor, 'Shadows, dark')).toHaveValue('#00000066');
  await audit(page, 'the theme editor', editor);

  await field(editor, 'Pick Background, dark').fill('#001122');
  await expect(editor.getByRole('img', { name: 'in dark mode' })).toHaveCSS('background-color', SEA_AT_NIGHT);
  await field(editor, 'Quiet text, light').fill('#cccccc');
  await expect(editor.getByRole('status')).toContainText(
    'light mode: “Quiet text” on “Background” has a contrast of 1.4',
  );
  await field(editor, 'Quiet text, light').fill('red}');
  await field(editor, 'Name').fill('Deep Sea');
  await button(editor, 'Add theme').click();
  await expect(editor.getByRole('alert')).toHaveText('Quiet text in light mode must be a colour such as "#3b82f6".');
  await button(editor, 'Reset Quiet text').click();
  await expect(editor.getByRole('status')).toBeEmpty();
  await button(editor, 'Add theme').click();

  await radio(page, 'Theme', 'Deep Sea').click();
  await page.emulateMedia({ colorScheme: 'dark' });
  await expect(page.locator('body')).toHaveCSS('background-color', SEA_AT_NIGHT);

  await button(page, 'Edit Deep Sea').click();
  await field(editor, 'Name').fill('Reef');
  await field(editor, 'Background, dark').fill('#002233');
  await button(editor, 'Save').click();
  await expect(radio(page, 'Theme', 'Reef')).toBeChecked();
  await expect(page.locator('body')).toHaveCSS('background-color', 'rgb(0, 34, 51)');
  expect(await (await page.request.get(`${origin}/api/config/export`)).text()).toMatch(
    /name: Reef\s+slug: deep-sea\s+based_on: moss\s+colors:\s+canvas:\s+light: "#ebf3e9"\s+dark: "#002233"\nicons/,
  );

  await visit(page, `${origin}/settings/appearance?plain`);
  await expect(page.locator('body')).toHaveCSS('background-color', 'rgb(11, 20, 15)');
  await button(page, 'Actions for Reef').click();
  await page.getByRole('menuitem', { name: 'Delete' }).click();
  await button(dialog(page, 'Delete Reef?'), 'Delete').click();
  await expect(radio(page, 'Theme', 'Moss')).toBeChecked();
  await expect(radio(page, 'Theme', 'Reef')).toHaveCount(0);
});
