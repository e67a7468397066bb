import { audit, button, dialog } from '../support/screen';
import { account, signIn } from '../support/sign-in';
import { expect, frameOf, test } from './fixtures';

const paletteOf = (page) => dialog(page, 'Command palette');

async function choose(page, typed) {
  await page.keyboard.press('Control+k');
  await paletteOf(page).getByRole('combobox').fill(typed);
  await page.keyboard.press('Enter');
  await expect(paletteOf(page)).toBeHidden();
}

test('the palette opens from inside a proxied app, which keeps its plain keys', async ({
  page,
  open,
  notes,
  startBackend,
}) => {
  const nested = await startBackend(({ url }, response) =>
    response
      .setHeader('content-type', 'text/html')
      .end(url === '/' ? '<iframe src="/inner"></iframe>' : '<p>Inner</p><input>'),
  );
  const apps = [{ name: 'Nested', url: nested.origin, proxy: true }, ...notes.apps('Café', 'Other')];
  const origin = await open({ apps }, '/#nested');
  const inner = frameOf(page, 'Nested').frameLocator('iframe');
  await inner.getByText('Inner').click();
  await page.keyboard.press('h');
  await inner.getByRole('textbox').pressSequentially('h2?');
  await page.keyboard.press('Meta+k');
  await expect(paletteOf(page).getByRole('combobox')).toBeFocused();
  await page.keyboard.press('Escape');
  await expect(paletteOf(page)).toBeHidden();
  await expect(inner.getByRole('textbox')).toBeFocused();
  await expect(inner.getByRole('textbox')).toHaveValue('h2?');

  await choose(page, 'cafe');
  await expect(page).toHaveURL(`${origin}/#cafe`);
  await choose(page, 'other beside');
  await expect(page).toHaveURL(`${origin}/#cafe+other`);
  await choose(page, 'settings shortcuts');
  await expect(page).toHaveURL(`${origin}/settings/keys`);
});

test('a user has the keys of the config file, and no settings', async ({ page, startMullion, notes }) => {
  const { origin } = await startMullion({
    auth: { method: 'builtin', users: [account('kim')] },
    keybindings: { bindings: { home: [{ key: 'O', alt: true }] } },
    apps: [...notes.apps('One', 'Two'), { name: 'Three', url: notes.url, shortcut: 9 }],
  });
  await signIn(page, origin, 'kim');
  await page.goto(origin);
  await expect(page.locator('meta[name=theme-color]')).toHaveAttribute('content');
  for (const [key, link] of [
    ['9', '#three'],
    ['n', '#one'],
    ['2', '#two'],
    ['h', '#two'],
    ['s', '#two'],
    ['p', '#one'],
    ['Alt+o', ''],
  ]) {
    await page.keyboard.press(key ?? '');
    await expect(page, key).toHaveURL(`${origin}/${link}`);
  }

  await page.keyboard.press('Control+k');
  await paletteOf(page).getByRole('combobox').fill('settings');
  await expect(page.getByText('Nothing matches')).toBeVisible();
  await page.keyboard.press('Control+k');
  await choose(page, 'sign out');
  await expect(page).toHaveURL(/signin/);
});

test('keys are recorded, clashes are shown, and axe finds nothing', async ({ page, open, notes }) => {
  await page.emulateMedia({ reducedMotion: 'reduce' });
  async function record(action, keys) {
    await page.getByRole('button', { name: `Add a key for ${action}` }).click();
    await Promise.all([page.waitForResponse('**/api/settings'), page.keyboard.press(keys)]);
  }

  await open({ theme: { variant: 'system' }, apps: notes.apps('One', 'Two') }, '/settings/keys');
  await record('Next app', 'h');
  await expect(page.getByText('H is also the key for “Overview”.')).toBeVisible();
  await record('Keyboard shortcuts', 'Control+Shift+Y');
  await audit(page, 'keys', button(page, 'Reset Next app'));
  await page.getByRole('button', { name: 'Reset Next app' }).click();
  await expect(page.getByText('is also the key')).toHaveCount(0);

  await page.keyboard.press('Control+Shift+Y');
  await expect(dialog(page, 'Keyboard shortcuts')).toContainText('CtrlShiftY');
  await audit(page, 'help', dialog(page, 'Keyboard shortcuts'));
  await page.keyboard.press('Escape');
  await page.getByRole('button', { name: 'Search' }).click();
  await audit(page, 'palette', paletteOf(page));

  await page.keyboard.press('Escape');
  await page.setViewportSize({ width: 390, height: 800 });
  await page.getByRole('button', { name: 'Open the menu' }).click();
  await page.getByRole('button', { name: 'Search' }).click();
  await page.getByRole('option', { name: 'Two', exact: true }).click();
  await expect(page.locator('[role=dialog]')).toHaveCount(0);
});
