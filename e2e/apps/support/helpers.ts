import { readFile } from 'node:fs/promises';
import { expect, type Frame, type FrameLocator, type Locator, type Page } from '@playwright/test';

export const PASSWORD = 'throw-away-4242';

export const basic = (name: string) => ({ authorization: `Basic ${btoa(`${name}:${PASSWORD}`)}` });

export const MAGNET = `magnet:?xt=urn:btih:${'42'.repeat(20)}&dn=holiday-film`;

/** One pixel, to upload. */
export const PICTURE = {
  name: 'sprout.png',
  mimeType: 'image/png',
  buffer: Buffer.from(
    'iVBORw0KGgoAAAANSUhEUgAAAAEAAAABCAYAAAAfFcSJAAAADUlEQVR42mNk+M9QDwADhgGAWjR9awAAAABJRU5ErkJggg==',
    'base64',
  ),
};

export const see = (place: Frame | FrameLocator | Locator, text: string | RegExp) =>
  place.getByText(text).filter({ visible: true }).first().waitFor();

export const seeLoaded = (image: Locator) => expect(image.first()).not.toHaveJSProperty('naturalWidth', 0);

/** Clicks, and gives the text of the file that the browser saves. */
export async function download(page: Page, link: Locator): Promise<string> {
  const [file] = await Promise.all([page.waitForEvent('download'), link.click()]);
  return readFile(await file.path(), 'utf8');
}

export async function sendJson(method: string, url: string, body: object): Promise<string> {
  const headers = { 'content-type': 'application/json' };
  const response = await fetch(url, { method, headers, body: JSON.stringify(body) });
  if (!response.ok) throw new Error(`${url} answered ${response.status}: ${await response.text()}`);
  return response.text();
}
