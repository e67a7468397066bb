import { settingsAt } from '../../app/(dashboard)/settings/finder/setting-index';
import { SECTIONS } from '../../app/(dashboard)/settings/sections';
import { audit, button, dialog, field, heading } from '../support/screen';
import { expect, test } from './fixtures';

/** These narrow a list, or make the first account. */
const NOT_SETTINGS = {
  '/settings/logs': ['Search', 'Level'],
  '/settings/security': ['Username', 'Password', 'Password again'],
};

/** Runs in the browser. It tries each choice of each form, saving nothing, and notes every name that shows. */
async function explore(root: Element) {
  const [controls, others] = [new Set<string>(), new Set<string>()];
  const all = (selector: string) => [...root.querySelectorAll<HTMLInputElement>(selector)];
  const textOf = (element?: Element | null) => element?.getAttribute('aria-label') ?? element?.textContent.trim();

  async function note() {
    // React draws the result of an event in a microtask.
    await Promise.resolve();
    for (const control of all('input:not([hidden]), select, textarea')) {
      const legend = control.closest('fieldset')?.querySelector('legend');
      const ownLabel = [...(control.labels ?? [])].find((label) => label.htmlFor);
      controls.add(textOf(ownLabel ?? legend ?? control.labels?.[0] ?? control) ?? '');
    }
    for (const legend of all('legend')) controls.add(textOf(legend) ?? '');
    for (const other of all('h2, button, a')) others.add(textOf(other) ?? '');
  }

  async function tryTheRest() {
    await note();
    for (const control of all('form [role=switch], form fieldset > button')) {
      control.click();
      await note();
    }
    for (const select of root.querySelectorAll<HTMLSelectElement>('form select')) {
      for (const { value } of [...select.options]) {
        select.value = value;
        select.dispatchEvent(new Event('change', { bubbles: true }));
        await note();
      }
    }
  }

  await tryTheRest();
  for (const radio of all('form [type=radio]')) {
    radio.click();
    await tryTheRest();
  }
  return { controls: [...controls], others: [...others] };
}

test('the palette’s index has every control of every settings page, and nothing else', async ({ page, open }) => {
  await open({}, '/settings/apps');
  for (const { path, label } of SECTIONS) {
    await page.getByRole('navigation', { name: 'Settings' }).getByRole('link', { name: label, exact: true }).click();
    const root = page.locator(`[data-settings-page="${path}"]`);
    await expect(root.getByRole('heading', { level: 1 })).toBeVisible();
    await expect(root.getByLabel('Loading', { exact: true })).toHaveCount(0);

    const settings = settingsAt(path);
    for (const opener of new Set([undefined, ...settings.map((setting) => setting.opener)])) {
      if (opener) await button(root, new RegExp(`^${opener}`)).click();
      const { controls, others } = await (opener ? page.getByRole('dialog') : root).evaluate(explore);
      if (opener) await button(page, 'Cancel').click();

      const indexed = settings.filter((setting) => setting.opener === opener).map((setting) => setting.label);
      const known = [...indexed, ...(NOT_SETTINGS[path] ?? [])];
      const missing = controls.filter((name) => !known.includes(name));
      const notOnThePage = indexed.filter((name) => !controls.includes(name) && !others.includes(name));
      expect.soft({ missing, notOnThePage }, `${path} in setting-index.ts`).toEqual({ missing: [], notOnThePage: [] });
    }
    for (const { needs } of settings) if (needs) expect(settings.map((other) => other.label)).toContain(needs.label);
  }
});

test('on a phone the pages take one line, and the palette leads to a setting', async ({ page, open }) => {
  await page.setViewportSize({ width: 390, height: 700 });
  const origin = await open({}, '/settings/keys');
  const pages = page.getByRole('navigation', { name: 'Settings' });
  expect((await pages.boundingBox())?.height).toBeLessThan(50);
  await button(pages, 'Settings Shortcuts').click();
  await audit(page, 'the list of pages', pages.getByRole('group', { name: 'Server' }));
  await pages.getByRole('link', { name: 'General' }).click();
  await expect(heading(page, 'General')).toBeVisible();
  await expect(pages.getByRole('link')).toHaveCount(0);

  async function find(typed, control) {
    await page.keyboard.press('Control+k');
    await dialog(page, 'Command palette').getByRole('combobox').fill(typed);
    await page.keyboard.press('Enter');
    await expect(control).toBeFocused();
    await expect(control).toBeInViewport();
  }
  await find('connections for each', field(page, 'Connections for each address'));
  await expect(page).toHaveURL(`${origin}/settings/gateway`);
  await find('public address', field(page, 'Public address'));
  await find('dark', page.getByRole('radio', { name: 'System' }));
  await find('api keys', heading(page, 'API keys'));
  await find('client id', page.getByRole('radio', { name: 'No sign-in' }));
  await expect(page.getByText('“Client ID” needs “How people sign in” to be OpenID Connect.')).toBeVisible();
  await find('bouncer', field(dialog(page, 'Ban rules'), 'Bouncer key'));
});
