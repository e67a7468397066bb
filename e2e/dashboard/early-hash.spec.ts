import { field } from '../support/screen';
import { expect, frameOf, test } from './fixtures';

/** React starts to listen for all events as hydration begins: after Next has read the address, and before it writes it back. */
const setHashDuringHydration = (page, hash) =>
  page.addInitScript((hash) => {
    if (window !== top) return;
    document.addEventListener = (...args) => {
      if (args[0] === 'dragover' && !history.state) location.hash = hash;
      EventTarget.prototype.addEventListener.apply(document, args);
    };
  }, hash);

test('a deep link that is set during hydration opens its app', async ({ page, open, notes }) => {
  await setHashDuringHydration(page, 'wiki');
  const origin = await open({ apps: [{ name: 'Home', url: notes.url, default: true }, ...notes.apps('Wiki')] });
  await expect(frameOf(page, 'Wiki').getByLabel('Note')).toBeVisible();
  await page.getByRole('link', { name: 'Settings' }).click();
  await expect(page).toHaveURL(/settings/);
  await page.goBack();
  await expect(page).toHaveURL(`${origin}/#wiki`);
  await expect(frameOf(page, 'Wiki').getByLabel('Note')).toBeVisible();
});

test('a setup link that is opened during hydration fills in its token', async ({ page, startMullion }) => {
  await setHashDuringHydration(page, 'token=late');
  await page.goto(`${(await startMullion('{}')).origin}/setup`);
  await expect(field(page, 'Setup token')).toHaveValue('late');
});
