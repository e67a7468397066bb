import type { Page } from '@playwright/test';
import { freePort, portRange } from '../support/ports';
import { audit, button, dialog } from '../support/screen';
import { account, OWNED, submitPassword } from '../support/sign-in';
import { expect, frameOf, navLink, test as base } from './fixtures';

const PAGE = `<!doctype html><html lang="en"><title>-</title><link rel="icon" href="data:,"><h1></h1><a href="/Next?a=1+2#b">Next</a>
<script>
document.querySelector('h1').textContent = location.href.replace(/^.*?\\/\\/[^/]+(\\/proxy\\/\\w+)?/, '');
document.title = 'Title of ' + location.pathname.split('/').pop();
</script>`;

const test = base.extend<{ url: string }>({
  url: async ({ startBackend }, provide) =>
    provide((await startBackend((_, response) => response.setHeader('content-type', 'text/html').end(PAGE))).origin),
});

const shownIn = (page: Page, name: string) => frameOf(page, name).getByRole('heading');
const follow = (page: Page, link: string) => page.evaluate((link) => (location.hash = link), link);
const choose = (page: Page, name: string) => page.getByRole('menuitem', { name, exact: true }).click();

test('links, pins, recent pages, badges and cures, shared and isolated, over plain HTTP', async ({
  page,
  url,
  startMullion,
}) => {
  const dead = `http://127.0.0.1:${await freePort()}`;
  const { port } = await startMullion({
    auth: { ...OWNED, users: [...OWNED.users, account('reader')] },
    server: { apps_ports: portRange() },
    groups: [{ name: 'Post' }],
    apps: [
      { name: 'Shared', url, proxy: true, group: 'Post' },
      { name: 'Isolated', url, proxy: true, isolate: true, group: 'Post' },
      { name: 'Down', url: dead, proxy: true },
      { name: 'Gone', url: dead, proxy: true, isolate: true },
    ],
  });
  const home = `http://nas.test:${port}`;
  await page.goto(`${home}/#SHARED/Some/Page?x=1#frag`);
  await submitPassword(page, 'owner');
  await expect(shownIn(page, 'Shared')).toHaveText('/Some/Page?x=1#frag');

  for (const name of ['Shared', 'Isolated'])
    await test.step(name, async () => {
      const [slug, shown] = [name.toLowerCase(), shownIn(page, name)];
      const isAt = async (path: string) => {
        await expect(shown).toHaveText(path);
        await expect(page).toHaveURL(`${home}/#${slug}${path}`);
      };
      await follow(page, `${slug}/First`);
      await isAt('/First');
      await follow(page, `${slug}/Second`);
      await isAt('/Second');
      await frameOf(page, name).getByRole('link').click();
      await isAt('/Next?a=1+2#b');
      for (const path of ['/Second', '/First']) {
        await page.evaluate(() => history.back());
        await isAt(path);
      }
      await page.reload();
      await isAt('/First');

      await shown.evaluate(() => (document.title = 'Inbox (3)'));
      const badge = page.getByRole('img', { name: /unread/ });
      await expect(badge).toHaveText('3');
      await shown.evaluate(() => navigator.setAppBadge(8));
      await expect(badge).toHaveText('8');
      await shown.evaluate(() => navigator.clearAppBadge());
      await expect(badge).toHaveText('3');
      await shown.evaluate(() => history.replaceState(null, '', '/in?token=hush'));
      await expect(page).toHaveURL(`${home}/#${slug}`);
      await shown.evaluate(() => ((document.title = 'Dune (2021)'), history.replaceState(null, '', '/Dune')));
      await expect(badge).toBeHidden();
      await expect.poll(() => page.evaluate(() => localStorage['mullion.recent owner'])).toContain(`${slug}/Dune`);
    });

  await test.step('a page is pinned and copied', async () => {
    await page.getByRole('link', { name: 'Isolated' }).click({ button: 'right' });
    await audit(page, 'menu', page.getByRole('menu'));
    await choose(page, 'Pin this page');
    await button(page, 'More for Dune (2021)').click();
    await choose(page, 'Copy link');
    await expect(page.getByText('Link copied')).toBeVisible();
    await follow(page, 'isolated/Elsewhere');
    await expect(shownIn(page, 'Isolated')).toHaveText('/Elsewhere');
    await page.getByRole('list', { name: 'Pinned' }).getByRole('link').click();
    await expect(shownIn(page, 'Isolated')).toHaveText('/Dune');
    await page.keyboard.press('Control+k');
    await page.getByRole('combobox').press('Control+v');
    await expect(page.getByRole('combobox')).toHaveValue(`${home}/#isolated/Dune`);
    await page.getByRole('combobox').fill('dune');
    await page.getByRole('group', { name: 'Recent pages' }).getByRole('option', { name: 'Dune (2021) Shared' }).click();
    await expect(shownIn(page, 'Shared')).toHaveText('/Dune');
  });

  await test.step('counts out of sight are added up', async () => {
    for (const name of ['Shared', 'Isolated'])
      await frameOf(page, name)
        .locator('h1')
        .evaluate(() => navigator.setAppBadge(2));
    await navLink(page, 'Overview').click();
    await button(page, 'Post').click();
    await expect(button(page, 'Post 4 unread')).toBeVisible();
    await page.setViewportSize({ width: 390, height: 720 });
    await expect(page.getByRole('banner').getByRole('img', { name: '4 unread' })).toBeVisible();
    await page.setViewportSize({ width: 1280, height: 720 });
  });

  for (const name of ['Down', 'Gone'])
    await test.step(`${name} is cured from its failure page`, async () => {
      await navLink(page, name).click();
      await button(page, 'Diagnose').click();
      await button(dialog(page, `Diagnosis of ${name}`), 'Close').click();
      await button(page, 'Edit').click();
      await dialog(page, `Edit ${name}`).locator('[name=url]').fill(url);
      await button(page, 'Save').click();
      await expect(shownIn(page, name)).toHaveText('/');
      await expect(button(page, 'Diagnose')).toBeHidden();
    });

  expect(await page.evaluate(() => JSON.stringify(localStorage))).not.toContain('hush');
  await button(page, 'owner').click();
  await button(page, 'Sign out').click();
  await page.waitForURL(/signin/);
  expect(await page.evaluate(() => JSON.stringify(localStorage))).not.toContain('Dune');

  await submitPassword(page, 'reader');
  await button(page.getByRole('navigation'), 'More for Down').click();
  await expect(page.getByRole('menuitem')).toHaveText(['Pin', 'Copy link', 'Open in a new tab']);
});

test('a split names both pages and stacks by choice; apps without the proxy open at a page too', async ({
  page,
  open,
  url,
}) => {
  const apps = [
    { name: 'One', url, proxy: true },
    { name: 'Plain', url },
    { name: 'Away', url, external_url: 'https://away.example', open_mode: 'new_tab' },
  ];
  const origin = await open({ apps }, '/#one+plain/A+/B');
  await expect(shownIn(page, 'Plain')).toHaveText('/B');
  await frameOf(page, 'One').getByRole('link').click();
  await expect(page).toHaveURL(`${origin}/#one+plain/Next?a=1%2B2#b+/B`);
  await button(page, 'Put one above the other').click();
  await expect(page).toHaveURL(/#one,plain\/Next/);
  await expect(page.getByRole('separator')).toHaveAttribute('aria-orientation', 'horizontal');
  const [upper, lower] = [await page.getByTitle('One').boundingBox(), await page.getByTitle('Plain').boundingBox()];
  expect(lower.y).toBeGreaterThan(upper.y + upper.height);

  await follow(page, 'plain/C');
  await expect(shownIn(page, 'Plain')).toHaveText('/C');
  await follow(page, 'away/D?e=1');
  const href = await page.getByRole('link', { name: 'Open Away' }).getAttribute('href');
  expect((await page.request.get(origin + href, { maxRedirects: 0 })).headers().location).toBe(`${url}/D?e=1`);
  const outside = await page.request.get(`${origin}/api/apps/away/open?page=//other.test`, { maxRedirects: 0 });
  expect(await outside.text()).toContain('must be a path within the app');

  // Without the dashboard's scripts, this is what shows until they have run.
  await page.route('**/_next/**/*.js', (route) => route.abort());
  await follow(page, 'one/A');
  await page.reload();
  const overview = page.getByRole('heading', { name: 'Overview', includeHidden: true });
  await expect(overview).toHaveCSS('visibility', 'hidden');
  await page.goto(origin);
  await expect(overview).toBeVisible();
});

test('Muximux’s navigation keys are honoured', async ({ page, open, url }) => {
  const navigation = {
    position: 'floating',
    floating_position: 'top-left',
    icon_scale: 2,
    home_icon: 'lucide-house',
    show_app_colors: true,
    hide_sidebar_footer: true,
  };
  const apps = [{ name: 'One', url, group: 'Post', color: '#ff0000' }];
  const origin = await open({ navigation, apps, groups: [{ name: 'Post', expanded: false }] }, '/#one');
  const change = (navigation) => page.request.patch(`${origin}/api/settings`, { data: { navigation } });
  const [nav, opener] = [page.getByRole('navigation', { name: 'Apps' }), button(page, 'Navigation')];
  await page.emulateMedia({ reducedMotion: 'reduce' });
  expect(await opener.boundingBox()).toMatchObject({ x: 20, y: 20 });
  await opener.click();
  await expect(navLink(page, 'One')).toHaveCSS('height', '60px');
  await expect(navLink(page, 'One').locator('> :last-child')).toHaveCSS('background-color', 'rgb(255, 0, 0)');
  await expect(navLink(page, 'Overview').locator('img')).toHaveAttribute('src', /lucide\/house/);
  await expect(navLink(page, 'Settings')).toBeHidden();
  await button(page, 'Tools').click();
  await navLink(page, 'Settings').click();

  await change({ position: 'top', bar_style: 'flat', show_home_button: false });
  await expect(navLink(page, 'One')).toBeVisible();
  await expect(button(nav, 'Post').or(navLink(page, 'Overview'))).toHaveCount(0);

  await change({ position: 'left', auto_hide: true, auto_hide_delay: '0s', show_on_hover: false });
  await opener.hover();
  await expect(nav).not.toBeInViewport();
  await opener.click();
  await expect(nav).toBeInViewport();
  await change({ auto_hide_delay: '2s' });
  await expect(nav.locator('../..')).toHaveCSS('--hide-delay', '2s');
});
