import { audit, button, dialog, field } from '../support/screen';
import { account, OWNED, signIn } from '../support/sign-in';
import { expect, frameOf, navLink, test } from './fixtures';

const MARKUP = '<img src=x onerror=alert(1)>';

/** An app whose API wants the key `right`. */
function boilerWith(state) {
  return ({ url, headers }, response) => {
    if (!url.startsWith('/api/')) response.setHeader('content-type', 'text/html').end(`<h1>${url}</h1>`);
    else if (headers['x-key'] !== state.key) response.writeHead(401).end();
    else response.writeHead(state.status ?? 200).end(JSON.stringify(state.answer));
  };
}

const WIDGET = {
  type: 'json',
  path: '/api/state',
  interval: '2s',
  headers: { 'X-Key': 'right' },
  fields: [
    { label: 'Water', value: 'celsius', unit: '°C', page: '/water' },
    { label: 'Mode', value: 'mode' },
  ],
};

test('an admin sets a widget up by clicking on values, and a user sees it live', async ({
  page,
  browser,
  startMullion,
  startBackend,
}) => {
  const state = { key: 'right', answer: { tanks: [{ celsius: 61.5 }], mode: MARKUP, owner: 'private' } };
  const boiler = await startBackend(boilerWith(state));
  const auth = { ...OWNED, users: [...OWNED.users, account('member')] };
  const { origin } = await startMullion({ auth, apps: [{ name: 'Boiler', url: boiler.origin, proxy: true }] });
  await signIn(page, origin, 'owner');
  await page.goto(origin);
  await page
    .getByRole('main')
    .getByRole('button', { name: /Boiler/ })
    .click();
  await page.getByRole('menuitem', { name: 'Edit' }).click();
  const form = dialog(page, 'Edit Boiler');
  await form.getByText('Widget', { exact: true }).click();
  await field(form, 'Kind of widget').selectOption('json');
  await field(form, 'Path').fill('/api/state');
  await button(form, 'Test').click();
  await expect(form).toContainText('The app refused the widget’s sign-in');

  await button(form, 'Add widget header').click();
  await field(form, 'Name of widget header 1').fill('X-Key');
  await field(form, 'Value of widget header 1').fill('right');
  await button(form, 'Test').click();
  await button(form, /^tanks\[0]\.celsius/).click();
  await button(form, /^mode/).click();
  await field(form, 'Unit of figure 1').fill('°C');
  await field(form, 'Read every').fill('2s');
  await button(form, 'Test').click();
  await expect(form.getByRole('status', { name: 'What the widget shows' })).toContainText('Celsius 61.5 °C');
  await audit(page, 'widget form', form);

  await field(form, 'Value of figure 2').fill('mode[');
  await button(form, 'Save').click();
  await expect(form).toContainText('Row 2: value must be a JMESPath expression');
  await field(form, 'Value of figure 2').fill('mode');
  await button(form, 'Save').click();
  await expect(form).toBeHidden();

  const other = await browser.newPage();
  const heard: string[] = [];
  other.on('websocket', (socket) => socket.on('framereceived', ({ payload }) => heard.push(String(payload))));
  await signIn(other, origin, 'member');
  await other.goto(origin);
  const figures = other.getByRole('group', { name: 'Figures of Boiler' });
  await expect(figures).toHaveText(`Celsius 61.5 °CMode ${MARKUP}`);
  state.answer.tanks[0].celsius = 70;
  await expect(figures).toContainText('70 °C');
  await expect(figures.locator('polyline')).toHaveCount(1);
  await expect(other.getByRole('meter')).toHaveCount(0);
  expect(heard.join() + (await other.content())).not.toMatch(/private|X-Key|api\/state/);
  await other.close();
});

test('a figure opens its page, where no widget is wanted any more', async ({ page, open, startBackend }) => {
  const boiler = await startBackend(boilerWith({ key: 'right', answer: { celsius: 61.5 } }));
  const said: string[] = [];
  page.on('websocket', (socket) => socket.on('framesent', ({ payload }) => said.push(String(payload))));
  await open({ apps: [{ name: 'Boiler', url: boiler.origin, proxy: true, widget: WIDGET }] });
  await page.getByRole('link', { name: /^Water/ }).click();
  await expect(frameOf(page, 'Boiler').getByRole('heading')).toHaveText('/water');
  await expect.poll(() => said).toEqual(['widgets=on', 'widgets=off']);
  await navLink(page, 'Overview').click();
  await expect.poll(() => said.at(-1)).toBe('widgets=on');
});

test('the overview leads with what needs attention, and old figures show their age', async ({
  page,
  open,
  startBackend,
}) => {
  const state = { key: 'other', status: 200, answer: { celsius: 61.5 } };
  const [boiler, gone] = [await startBackend(boilerWith(state)), await startBackend()];
  await gone.stop();
  await open({
    apps: [
      { name: 'Boiler', description: 'In the cellar', url: boiler.origin, proxy: true, widget: WIDGET },
      { name: 'Printer', url: gone.origin, health_check: true },
    ],
  });
  const attention = page.getByRole('region', { name: 'Needs attention' });
  await expect(attention.getByRole('listitem')).toHaveText(
    [/^Printer is down.*refused/, /^The widget of Boiler has stopped/],
    { timeout: 20_000 },
  );
  await expect(page.getByText('2 apps · 1 down')).toBeVisible();
  await expect(page.getByRole('link', { name: 'Boiler In the cellar' })).toBeVisible();
  await expect(page.getByRole('meter', { name: 'Memory' })).toHaveAttribute('aria-valuenow', /^[1-9]\d?$/);

  state.key = 'right';
  await button(attention, 'Retry the widget of Boiler').click();
  await expect(attention.getByRole('listitem')).toHaveCount(1);
  state.status = 500;
  const figures = page.getByRole('group', { name: 'Figures of Boiler' });
  await expect(figures).toHaveText(/61\.5 °C.*\d+ s old\. The app answered with status 500/);
  await audit(page, 'overview', figures);

  await button(attention, 'Diagnose Printer').click();
  await expect(dialog(page, 'Diagnosis of Printer')).toContainText('refused');
});
