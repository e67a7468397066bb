import { audit, button } from '../support/screen';
import { expect, frameOf, navLink, test } from './fixtures';

const framed = (page) => page.locator('iframe').evaluateAll((frames) => frames.map(({ title }) => title));

test('a split view is entered, resized and left without reloading a frame', async ({ page, open, notes }) => {
  await open({ apps: notes.apps('One', 'Two') }, '/#two');
  await frameOf(page, 'Two').getByLabel('Note').fill('second');
  await navLink(page, 'One').click();
  await frameOf(page, 'One').getByLabel('Note').fill('first');
  await button(page, 'Split the view').click();
  await page.getByLabel('Filter apps').fill('tw');
  await page.keyboard.press('Enter');
  await expect(page).toHaveURL(/#one\+two$/);

  const divider = page.getByRole('separator');
  const pane = await page.getByRole('main').boundingBox();
  await divider.hover();
  await page.mouse.down();
  await page.mouse.move(pane.x + pane.width * 0.3, 300, { steps: 4 });
  await page.mouse.up();
  await expect(divider).toHaveAttribute('aria-valuenow', '30');
  await divider.press('ArrowRight');
  expect((await page.getByTitle('One').boundingBox()).width / pane.width).toBeCloseTo(0.35);
  await divider.press('End');
  await expect(divider).toHaveAttribute('aria-valuenow', '85');
  await divider.press('Enter');
  await audit(page, 'split view', divider);

  await frameOf(page, 'Two').getByLabel('Note').click();
  await expect(page).toHaveTitle('Two · Mullion');
  await page.setViewportSize({ width: 390, height: 800 });
  await expect(divider).toHaveAttribute('aria-orientation', 'horizontal');
  expect(await page.getByTitle('Two').boundingBox()).toMatchObject({ x: 0, width: 390 });

  await expect(frameOf(page, 'One').getByLabel('Note')).toHaveValue('first');
  await button(page, 'Close One').click();
  await expect(page).toHaveURL(/#two$/);
  await expect(frameOf(page, 'Two').getByLabel('Note')).toHaveValue('second');
  expect(await framed(page)).toEqual(['Two']);
  expect(notes.requests).toHaveLength(2);
});

test('a proxied app resumes after a reload or an eviction, but not once closed', async ({ page, open, notes }) => {
  const apps = notes.apps('One', 'Two', 'Three').map((app) => ({ ...app, proxy: true }));
  const origin = await open({ apps, navigation: { max_open_tabs: 2 } }, '/#one');
  const note = frameOf(page, 'One').getByLabel('Note');
  const address = () => note.evaluate(() => location.href.slice(location.origin.length));
  await note.evaluate(() => {
    history.pushState(null, '', '/deep?x=1');
    location.hash = 'part';
  });
  await expect(page).toHaveURL(`${origin}/#one/deep?x=1#part`);
  await page.reload();
  expect(await address()).toBe('/proxy/one/deep?x=1#part');

  const otherTab = await page.context().newPage();
  await otherTab.goto(`${origin}/#one`);
  await expect(otherTab.getByTitle('One')).toHaveAttribute('src', '/proxy/one/');
  await otherTab.close();

  await note.evaluate(() => history.replaceState(null, '', '/later'));
  for (const name of ['Two', 'One', 'Three']) await navLink(page, name).click();
  await expect.poll(() => framed(page)).toEqual(['One', 'Three']);
  await navLink(page, 'Two').click();
  await expect.poll(() => framed(page)).toEqual(['Three', 'Two']);
  await navLink(page, 'One').click();
  expect(await address()).toBe('/proxy/one/later');

  await button(page, 'Close One').click();
  await expect(page).toHaveURL(/#two$/);
  await navLink(page, 'One').click();
  expect(await address()).toBe('/proxy/one/');
});

test('the form sets the default app, its scale and its permissions', async ({ page, open, notes }) => {
  const apps = [{ name: 'Any', url: notes.url, external_url: notes.url, permissions: ['all'] }, ...notes.apps('One')];
  const origin = await open({ apps }, '/settings/apps');
  await button(page, 'Edit One').click();
  await page.locator('summary', { hasText: /^Frame/ }).click();
  await page.getByLabel('Open with the dashboard').check();
  await page.getByLabel('Scale').selectOption('50%');
  await page.getByLabel('Camera').check();
  await button(page, 'Save').click();
  await expect(page.getByText('Saved One')).toBeVisible();

  const features = (name) =>
    frameOf(page, name)
      .getByLabel('Note')
      .evaluate(() => document['featurePolicy'].allowedFeatures());
  await page.goto(origin);
  await expect(page).toHaveURL(/#one$/);
  expect(await features('One')).toContain('camera');
  expect(await features('One')).not.toContain('microphone');

  await button(page, 'Full screen').click();
  await expect(page.getByRole('navigation')).toBeHidden();
  await page.waitForFunction(() => document.fullscreenElement);
  expect(await page.getByTitle('One').boundingBox()).toEqual({ x: 0, y: 0, ...page.viewportSize() });
  const innerWidthOfApp = () =>
    frameOf(page, 'One')
      .getByLabel('Note')
      .evaluate(() => innerWidth);
  await expect.poll(innerWidthOfApp).toBe(page.viewportSize().width * 2);
  await button(page, 'Leave full screen').click();

  await navLink(page, 'Any').click();
  expect(await features('Any'), 'through the redirect that picks its address').toEqual(
    expect.arrayContaining(['camera', 'microphone', 'geolocation']),
  );
  await navLink(page, 'Overview').click();
  await expect(page.getByRole('heading', { name: 'Overview' })).toBeVisible();
});
