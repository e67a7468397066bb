import { audit, heading } from '../support/screen';
import { expect, navLink, test } from './fixtures';

test('axe finds nothing on the main screens', async ({ page, open, notes }) => {
  const apps = [
    { name: 'One', url: notes.url, group: 'Home' },
    { name: 'Two', url: notes.url, proxy: true, proxy_paths: ['/a'], proxy_headers: { 'X-Key': 'secret' } },
    { name: 'Off', url: notes.url, enabled: false },
  ];
  await open({ groups: [{ name: 'Home' }], apps });
  await audit(page, 'overview', heading(page, 'Overview'));
  await navLink(page, 'One').click();
  await audit(page, 'frame', page.getByTitle('One'));
  await navLink(page, 'Settings').click();
  await audit(page, 'apps', heading(page, 'Apps'));

  await page.getByRole('button', { name: 'Edit Two' }).click();
  for (const section of await page.locator('summary').all()) await section.click();
  await page.getByLabel('Name', { exact: true }).fill('');
  await page.keyboard.press('Enter');
  await audit(page, 'app form', page.getByRole('dialog').getByRole('alert'));
  await page.keyboard.press('Escape');
  await expect(page.getByRole('button', { name: 'Edit Two' })).toBeFocused();

  for (const section of ['App groups', 'General']) {
    await page.getByRole('link', { name: section }).click();
    await audit(page, section, heading(page, section));
  }
  await page.setViewportSize({ width: 390, height: 800 });
  await page.getByRole('button', { name: 'Open the menu' }).click();
  await audit(page, 'drawer', page.getByRole('dialog'));
});
