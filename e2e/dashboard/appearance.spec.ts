import AxeBuilder from '@axe-core/playwright';
import { THEME_FAMILIES } from '../../lib/config/dashboard/theme-families';
import { audit, heading } from '../support/screen';
import { expect, test } from './fixtures';

/** Each colour of text on each surface that it is used on. */
const SURFACES = ['canvas', 'pane', 'raised'];
const wash = (token, share) => `color-mix(in srgb, var(--${token}) ${share}%, transparent)`;
const PAIRS = [
  ...['ink', 'muted', 'accent', 'danger', 'warning'].map((text) => [text, 'transparent']),
  ['muted', wash('ink', 6)],
  ...['danger', 'warning', 'accent'].map((tone) => [tone, wash(tone, 10)]),
  ...['accent', 'danger'].map((fill) => ['on-accent', `var(--${fill})`]),
];

test('every family is legible, dark and light', async ({ page, open }) => {
  await page.emulateMedia({ reducedMotion: 'reduce' });
  await open({}, '/settings/appearance');
  const samples = THEME_FAMILIES.flatMap((family) =>
    SURFACES.map((surface) => {
      const words = PAIRS.map(([text, fill]) => `<span style="color:var(--${text});background:${fill}">Text</span>`);
      return `<p data-theme="${family}" style="background:var(--${surface})">${words.join(' ')}</p>`;
    }),
  );
  await audit(page, 'appearance', heading(page, 'Appearance'));

  await page.evaluate((html) => (document.body.innerHTML = html), samples.join(''));
  for (const colorScheme of ['dark', 'light'] as const) {
    await page.emulateMedia({ colorScheme });
    const axe = new AxeBuilder({ page }).setLegacyMode().withRules('color-contrast');
    const { violations, passes } = await axe.analyze();
    expect(violations.flatMap(({ nodes }) => nodes.map(({ any }) => any[0].message))).toEqual([]);
    expect(passes[0].nodes).toHaveLength(samples.length * PAIRS.length);
  }
  const accents = await page.locator('p').evaluateAll((all) => all.map((p) => getComputedStyle(p.children[2]).color));
  expect(new Set(accents).size).toBe(THEME_FAMILIES.length);
});

test('a theme and custom CSS reach every tab, and ?plain recovers from bad CSS', async ({ page, open, context }) => {
  const origin = await open({ server: { language: 'en-GB' }, theme: { family: 'nord' } }, '/settings/appearance');
  const other = await context.newPage();
  await other.goto(origin);
  const root = other.locator('html');
  await expect(root).toHaveAttribute('lang', 'en-GB');
  await expect(root).toHaveAttribute('data-theme', 'fjord');

  await page.getByRole('radio', { name: 'fjord', checked: true }).press('ArrowRight');
  await page.keyboard.press('ArrowRight');
  await page.getByRole('radio', { name: 'Dark' }).click();
  await expect(root).toHaveAttribute('data-theme', 'moss');
  await expect(root).toHaveCSS('color-scheme', 'dark');
  expect(await (await page.request.get(origin)).text()).toContain('data-theme="moss" data-variant="dark"');

  async function apply(css) {
    await page.getByLabel('Custom CSS').fill(css);
    await page.getByRole('button', { name: 'Apply CSS' }).click();
  }
  await apply('a'.repeat(50_001));
  await expect(page.getByText('This must be at most 50,000 characters.')).toBeVisible();
  await apply('/* </STYLE><p id="escaped"> */ @media (width < 9000px) { body { display: none } }');
  await expect(other.locator('body')).toBeHidden();
  await other.reload();
  await expect(other.locator('body')).toBeHidden();
  await expect(other.locator('#escaped')).toHaveCount(0);

  await page.goto(`${origin}/settings/appearance?plain`);
  await page.waitForFunction(() => history.state);
  await apply('');
  await expect(other.locator('body')).toHaveCSS('display', 'block');
});
