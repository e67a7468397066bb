import type { Browser } from 'puppeteer-core';
import { BROWSERS, LAN_NAME } from '../support/browsers';
import { account, PASSWORD } from '../support/sign-in';
import { expect, test } from './fixtures';

let browser: Browser;
test.beforeAll(async () => void (browser = await BROWSERS.firefox()));
test.afterAll(() => browser.close());

test('in Firefox, someone signs in, uses two apps side by side and renames one', async ({ startMullion, notes }) => {
  const { port } = await startMullion({
    auth: { method: 'builtin', users: [account('ada', 'admin')] },
    apps: notes.apps('One', 'Two').map((app) => ({ ...app, proxy: true })),
  });
  const page = await browser.newPage();
  page.setDefaultTimeout(0);
  const errors: unknown[] = [];
  page.on('pageerror', (error) => errors.push(error));

  await page.goto(`http://${LAN_NAME}:${port}/#one`);
  // Next fills in the history entry once the page has hydrated.
  await page.waitForFunction(() => history.state);
  await page.type('[autocomplete^=username]', 'ada');
  await page.type('[type=password]', `${PASSWORD}\n`);

  const frame = await page.waitForFrame((frame) => frame.url().endsWith('/proxy/one/'));
  await frame.locator('[name=note]').fill('Buy milk');
  await frame.click('form button');
  await expect.poll(() => notes.requests.map(({ url }) => url)).toContain('/keep?note=Buy+milk');

  await page.locator('[aria-label="Split the view"]').click();
  await page.locator('[aria-label="Filter apps"]').fill('tw');
  await page.keyboard.press('Enter');
  await page.waitForFrame((frame) => frame.url().endsWith('/proxy/two/'));
  expect(await page.evaluate(() => location.hash)).toBe('#one+two/keep?note=Buy%2Bmilk');

  await page.locator('a[href="/settings/apps"]').click();
  await page.locator('[aria-label="Edit One"]').click();
  await page.locator('[role=dialog] [name=name]').fill('Uno');
  await page.keyboard.press('Enter');
  await page.waitForSelector('::-p-text(Saved Uno)', { visible: true });
  expect(errors).toEqual([]);
});

test('the driver leaves workers alone, so that each nested one starts', async ({ startBackend }) => {
  const scripts = {
    '/outer': "new Worker('/inner').onmessage = ({ data }) => postMessage(data)",
    '/inner': 'postMessage(1)',
  };
  const { origin } = await startBackend(({ url }, response) =>
    response.setHeader('content-type', url in scripts ? 'text/javascript' : 'text/html').end(scripts[url] ?? '<p>'),
  );
  const page = await browser.newPage();
  await page.goto(origin);
  const answers = await page.evaluate(() => {
    const ask = () => new Promise((resolve) => (new Worker('/outer').onmessage = ({ data }) => resolve(data)));
    return Promise.all(Array.from({ length: 10 }, ask));
  });
  expect([answers, page.workers().length]).toEqual([Array(10).fill(1), 0]);
});
