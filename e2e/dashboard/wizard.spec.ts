import { audit, button, field, heading } from '../support/screen';
import { PASSWORD } from '../support/sign-in';
import { expect, frameOf, navLink, test } from './fixtures';

const searchBox = (page) => page.getByLabel(/^Search \d+ apps/);

test('a newcomer goes from an empty data folder to using a proxied app', async ({
  page,
  startMullion,
  startBackend,
}) => {
  const recipes = await startBackend(({ url }, response) => {
    response.writeHead(200, { 'content-type': 'text/html', 'x-frame-options': 'DENY' });
    response.end(`<title>Recipes</title>${url === '/soup' ? '<h1>Leek soup</h1>' : '<a href="/soup">Soup</a>'}`);
  });
  const mullion = await startMullion('{}');
  await expect.poll(mullion.log).toContain('#token=');
  await page.goto(`${mullion.origin}/setup${/#token=[\w-]+/.exec(mullion.log())?.[0]}`);
  await expect(field(page, 'Setup token')).not.toBeEmpty();
  await field(page, 'Username').fill('ada');
  await field(page, 'Password').fill(PASSWORD);
  await field(page, 'Repeat password').fill(PASSWORD);
  await page.keyboard.press('Enter');

  await searchBox(page).fill(` HTTP://127.0.0.1:${recipes.port} `);
  await page.keyboard.press('Enter');
  await expect(field(page, 'Address of Recipes')).toHaveValue(recipes.origin);
  await audit(page, 'apps', page.getByText('It answers, and will open through the proxy.'));
  await field(page, 'Isolate apps').uncheck();
  await button(page, 'Add 1 app').click();

  await audit(page, 'look', heading(page, 'Choose the look'));
  await page.getByRole('radio', { name: 'Top' }).click();
  await page.getByRole('radio', { name: 'Light' }).click();
  await expect(page.locator('html')).toHaveAttribute('data-variant', 'light');
  await button(page, 'Open Recipes').click();

  await expect(page.locator('iframe')).toHaveAttribute('src', '/proxy/recipes/');
  await frameOf(page, 'Recipes').getByRole('link', { name: 'Soup' }).click();
  await expect(frameOf(page, 'Recipes').getByRole('heading')).toHaveText('Leek soup');
  const settings = await (await page.request.get(`${mullion.origin}/api/settings`)).json();
  expect(settings.navigation.position).toBe('top');
});

test('an open Mullion is secured, and a refused app loses nothing', async ({ page, open, notes, request }) => {
  const origin = await open({ auth: { method: 'none' } });
  await field(page, 'Username').fill('ada');
  await field(page, 'Password').fill(PASSWORD);
  await field(page, 'Password again').fill(PASSWORD);
  await audit(page, 'secure', heading(page, 'Secure it'));
  await button(page, 'Turn sign-in on').click();
  await expect(heading(page, 'Pick your apps')).toBeVisible();
  expect((await request.get(`${origin}/api/apps`)).status()).toBe(401);

  await button(page, 'Sonarr').click();
  await searchBox(page).fill('hass');
  await page.keyboard.press('Enter');
  await field(page, 'Where do they run?').fill(' LOCALHOST ');
  await expect(field(page, 'Address of Home Assistant')).toHaveValue('http://localhost:8123');
  await field(page, 'Address of Home Assistant').fill(notes.url);
  await field(page, 'Name of Sonarr').fill('Shows');
  await field(page, 'Address of Shows').fill('ftp://nas');
  expect(notes.requests).toEqual([]);

  await button(page, 'Add 2 apps').click();
  await expect(navLink(page, 'Home Assistant')).toBeVisible();
  await expect(page.getByText('The address must be an http or https address')).toBeVisible();
  await expect(field(page, 'Address of Shows')).toHaveValue('ftp://nas');
  await field(page, 'Address of Shows').fill(notes.url);
  await button(page, 'Add 1 app').click();
  await expect(heading(page, 'Choose the look')).toBeVisible();
  expect(await (await page.request.get(`${origin}/api/apps`)).json()).toMatchObject([
    { name: 'Home Assistant', group: 'Home', proxy: true, forwarded_headers: false },
    { name: 'Shows', icon: { type: 'simple', name: 'sonarr' }, health_url: '/ping' },
  ]);
});

test('the catalogue is in the settings too', async ({ page, open, notes, startBackend }) => {
  const gone = await startBackend();
  await open({ apps: notes.apps('Grafana') }, '/settings/apps');
  await gone.stop();
  await button(page, 'Add from the catalogue').click();
  await searchBox(page).fill('graf');
  await page.keyboard.press('Enter');
  await field(page, 'Address of Grafana 2').fill(gone.origin);
  await button(page, 'Try Grafana 2').click();
  await audit(page, 'catalogue', page.getByText('You can add it all the same.'));
  await button(page, 'Add 1 app').click();
  await expect(button(page, 'Edit Grafana 2')).toBeVisible();
});
