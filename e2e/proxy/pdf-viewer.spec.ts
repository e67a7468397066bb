import type { ServerResponse } from 'node:http';
import { buffer } from 'node:stream/consumers';
import { gzipSync } from 'node:zlib';
import AxeBuilder from '@axe-core/playwright';
import type { Page } from '@playwright/test';
import { expect, test } from '../support';
import { launchBackend, type Backend } from '../support/backend';
import { LAN_NAME } from '../support/browsers';
import { launchMullion, type Mullion } from '../support/mullion';
import { OWNED, sessionOf, signInFrom } from '../support/sign-in';
import { ask } from '../support/wire';
import { makePdf } from './pdf-file';

const BOOK = makePdf('Chapter', { pages: 40, link: 'http://127.0.0.1:9/notes', ballast: 300_000 });
const NAME = '<b>é & co.pdf';
const FILES: Record<string, [Buffer, Record<string, string>?]> = {
  '/book': [BOOK, { 'cache-control': 'max-age=600', etag: '"1"' }],
  '/bill': [
    gzipSync(makePdf('Bill')),
    {
      'content-encoding': 'gzip',
      'content-disposition': `inline; filename*=UTF-8''${encodeURIComponent(NAME)}`,
      'content-security-policy': "sandbox; default-src 'none'",
    },
  ],
  '/locked': [makePdf('Secret', { password: 'sesame' })],
  '/broken': [Buffer.from('Not a PDF')],
  '/attached': [BOOK, { 'content-disposition': 'attachment' }],
};
const HOME = `<a href="/book">book</a> <a href="/book#page=7">seventh</a> <a href="/locked">locked</a>
<a href="/broken">broken</a> <a href="/cut">cut</a> <a href="/book" target="_blank">tab</a>
<form method="post" action="/bill"><button>bill</button></form>`;

let app: Backend;
let mullion: Mullion;
let unfinished: ServerResponse;

test.beforeAll(async () => {
  app = await launchBackend(({ url = '', headers }, response) => {
    const [bytes, more] = FILES[url] ?? [];
    if (url === '/cut') (unfinished = response.setHeader('content-type', 'application/pdf')).write(BOOK);
    else if (!bytes) response.setHeader('content-type', 'text/html').end(HOME);
    else if (headers['if-none-match'] === '"1"') response.writeHead(304, more).end();
    else response.writeHead(200, { 'content-type': 'application/pdf', ...more }).end(bytes);
  });
  mullion = await launchMullion({ auth: OWNED, apps: [{ name: 'Files', url: app.origin, proxy: true }] });
});
test.afterAll(() => Promise.all([mullion.dispose(), app.stop()]));

async function openApp(page: Page, host = LAN_NAME) {
  await page.goto(`http://${host}:${mullion.port}/signin`);
  await signInFrom(page);
  await page.goto(`http://${host}:${mullion.port}/#files`);
  const frame = page.frameLocator('[data-mullion-frame]');
  await expect(frame.getByText('book')).toBeVisible();
  return frame;
}

async function downloadedBy(page: Page, action: Promise<void>) {
  const [download] = await Promise.all([page.waitForEvent('download'), action]);
  return { name: download.suggestedFilename(), bytes: await buffer(await download.createReadStream()) };
}

/** Chromium's viewer is an extension, in a frame of its own. */
const expectNativeViewer = (tab: Page) =>
  expect.poll(() => tab.frames().map((frame) => frame.url().split(':')[0])).toContain('chrome-extension');

test('a PDF opens in the frame, and can be read, zoomed and saved', async ({ page }) => {
  const asked: string[] = [];
  page.on('request', (request) => asked.push(request.url()));
  const frame = await openApp(page);
  expect(asked.filter((url) => url.includes('/pdf/'))).toEqual([]);
  await frame.getByText('book').click();
  const number = frame.getByRole('spinbutton', { name: 'Page' });

  await expect(frame.getByText('Chapter 1', { exact: true })).toBeVisible();
  await expect(frame.getByText('of 40')).toBeVisible();
  expect(await frame.locator('canvas').count()).toBeLessThan(6);

  const outward = frame.locator('a[href="http://127.0.0.1:9/notes"]');
  await expect(outward).toHaveAttribute('target', '_blank');
  await frame.locator('[data-internal-link] a').click();
  await expect(number).toHaveValue('40');
  await number.fill('12');
  await number.press('Enter');
  await expect(frame.getByText('Chapter 12')).toBeInViewport();
  await frame.getByText('Chapter 12').click({ clickCount: 3 });
  expect(await number.evaluate(() => String(getSelection()))).toContain('Chapter 12');

  const zoom = frame.getByRole('status', { name: 'Zoom' });
  const fitted = await zoom.innerText();
  await frame.getByRole('button', { name: 'Zoom out' }).click();
  await expect(zoom).not.toHaveText(fitted);
  await page.keyboard.press('0');
  await expect(zoom).toHaveText(fitted);
  await page.setViewportSize({ width: 390, height: 700 });
  await expect.poll(async () => (await frame.locator('.page').first().boundingBox())?.width).toBeLessThan(390);

  const { name, bytes } = await downloadedBy(page, frame.getByRole('link', { name: 'Download' }).click());
  expect([name, bytes.equals(BOOK)]).toEqual(['book.pdf', true]);
  const [tab] = await Promise.all([
    page.context().waitForEvent('page'),
    frame.getByRole('link', { name: 'Open in a new tab' }).click(),
  ]);
  await expectNativeViewer(tab);
});

test('it opens at the page that the link names, takes the keys, and comes back after a reload', async ({ page }) => {
  const frame = await openApp(page);
  await frame.getByText('seventh').click();
  await expect(frame.getByText('Chapter 7')).toBeInViewport();
  await page.keyboard.press('End');
  await expect(frame.getByRole('spinbutton')).toHaveValue('40');
  await page.reload();
  await expect(frame.getByText('Chapter 7')).toBeInViewport();
  for (const colorScheme of ['light', 'dark'] as const) {
    await page.emulateMedia({ colorScheme });
    const axe = new AxeBuilder({ page }).include(['[data-mullion-frame]', 'header']).withTags(['wcag2a', 'wcag2aa']);
    expect((await axe.analyze()).violations).toEqual([]);
  }
});

test('the result of a POST is asked for once, and keeps its name', async ({ page }) => {
  const frame = await openApp(page);
  await frame.getByText('bill').click();
  await expect(frame.getByText('Bill 1')).toBeVisible();
  await expect(frame.getByRole('link', { name: 'Download' })).toHaveAttribute('download', NAME);
  expect((await downloadedBy(page, frame.getByRole('link', { name: 'Download' }).click())).bytes).toEqual(
    makePdf('Bill'),
  );
  expect(app.requests.filter(({ url }) => url === '/bill').map(({ method }) => method)).toEqual(['POST']);
});

test('a locked PDF asks for its password', async ({ page }) => {
  const frame = await openApp(page);
  await frame.getByText('locked').click();
  await expect(frame.getByLabel('Password')).toBeFocused();
  await page.keyboard.type('barley\n');
  await expect(frame.getByText('That password is wrong.')).toBeVisible();
  await page.keyboard.type('sesame\n');
  await expect(frame.getByText('Secret 1')).toBeVisible();
});

test('a broken PDF says so, and can still be saved', async ({ page }) => {
  const frame = await openApp(page);
  await frame.getByText('broken').click();
  await expect(frame.getByRole('alert')).toContainText('It is damaged, or not a PDF.');
  expect(String((await downloadedBy(page, frame.getByRole('link', { name: 'Download' }).click())).bytes)).toBe(
    'Not a PDF',
  );
});

test('a PDF that is cut short says so', async ({ page }) => {
  const frame = await openApp(page);
  await frame.getByText('cut').click();
  await expect(frame.getByLabel('Loading the PDF')).toBeVisible();
  unfinished.destroy();
  await expect(frame.getByRole('alert')).toContainText('The file did not arrive in full');
});

for (const host of [LAN_NAME, '127.0.0.1']) {
  test(`at ${host} a tab keeps the browser's viewer, and a download its bytes`, async ({ page }) => {
    const frame = await openApp(page, host);
    const [tab] = await Promise.all([page.context().waitForEvent('page'), frame.getByText('tab').click()]);
    await expectNativeViewer(tab);
    await expect(tab).toHaveURL(/\/book$/);
    await tab.close();

    const { bytes } = await downloadedBy(page, frame.getByText('book').click({ modifiers: ['Alt'] }));
    expect(bytes.equals(BOOK)).toBe(true);
    const length = await frame.locator('body').evaluate(async () => (await (await fetch('/book')).blob()).size);
    expect(length).toBe(BOOK.length);

    // By now the file itself is in the browser's cache.
    await frame.getByText('book').click();
    await expect(frame.getByText('Chapter 1', { exact: true })).toBeVisible();
  });
}

test("an app in a tab of its own keeps the browser's viewer for what it holds", async ({ page }) => {
  await openApp(page);
  for (const html of ['<iframe src="/book"></iframe>', '<embed type="application/pdf" src="/book">']) {
    await page.goto(`http://${LAN_NAME}:${mullion.port}/proxy/files/`);
    await page.evaluate((html) => void (document.body.innerHTML = html), html);
    await expectNativeViewer(page);
  }
});

test('only a frame that needs the viewer is given it', async () => {
  const session = await sessionOf(mullion.origin, 'owner');
  const asFrame = { accept: 'text/html', 'user-agent': 'Chrome/150', 'upgrade-insecure-requests': '1' };
  const get = (path: string, headers: object) =>
    ask(mullion.port, `/proxy/files${path}`, { headers: { ...session, ...headers } });

  expect((await get('/book', asFrame)).headers).toMatchObject({
    'content-type': 'text/html; charset=utf-8',
    'content-security-policy': "frame-ancestors 'self'",
    'cache-control': 'no-store',
  });
  for (const [path, headers] of [
    ['/book', {}],
    ['/book', { accept: 'text/html' }],
    ['/book', { ...asFrame, 'user-agent': 'Firefox/150' }],
    ['/book', { ...asFrame, 'sec-fetch-dest': 'document' }],
    ['/book', { ...asFrame, range: 'bytes=0-' }],
    ['/book?mullion-as=download', asFrame],
    ['/attached', asFrame],
  ] as const)
    expect((await get(path, headers)).bytes.equals(BOOK), JSON.stringify([path, headers])).toBe(true);

  const { headers } = await get('/.mullion/pdf/cmaps/UniJIS-UCS2-H.bcmap', {});
  expect((await get('/.mullion/pdf/cmaps/UniJIS-UCS2-H.bcmap', { 'if-none-match': headers.etag })).status).toBe(304);
  expect((await get('/.mullion/pdf/LICENSE', {})).text).toContain('Apache License');
  for (const path of ['cmaps', 'none.js', '/etc/passwd'])
    expect((await get(`/.mullion/pdf/${path}`, {})).status).toBe(404);
});
