import { expect, test } from '../access/screen-fixtures';
import { audit, button, field } from '../support/screen';
import { sessionOf, signIn } from '../support/sign-in';

/** Opens a page, and waits until it would hear of a change. */
async function listening(page, url) {
  await page.addInitScript(() => {
    window.WebSocket = class extends WebSocket {
      constructor(address) {
        super(address);
        this.addEventListener('open', () => (window.isListening = true));
      }
    };
  });
  await page.goto(url);
  await page.waitForFunction(() => window.isListening);
  return page;
}

const LOAD_NEWER = /load the newer version/;

test('a second tab follows changes, keeps what is typed, and cannot save over them', async ({
  page,
  context,
  borrowMullion,
  notes,
}) => {
  const { origin, api } = await borrowMullion({ groups: [{ name: 'Home' }], apps: notes.apps('Wiki') });
  await listening(page, `${origin}/settings/general`);
  const other = await listening(await context.newPage(), `${origin}/settings/general`);
  async function saveTitle(tab, title) {
    await field(tab, 'Title').fill(title);
    await button(tab, 'Save').click();
    await expect(page).toHaveTitle(title);
    await expect(button(tab, 'Save')).toBeEnabled();
  }

  await saveTitle(other, 'First');
  await expect(field(page, 'Title')).toHaveValue('First');
  await field(page, 'Title').fill('Typed');
  await saveTitle(other, 'Second');
  await button(page, 'Save').click();
  await audit(page, 'stale', button(page, LOAD_NEWER));
  await expect(field(page, 'Title')).toHaveValue('Typed');
  await button(page, LOAD_NEWER).click();
  await expect(field(page, 'Title')).toHaveValue('Second');
  await saveTitle(page, 'Third');
  await expect(field(other, 'Title')).toHaveValue('Third');

  await page.getByRole('link', { name: 'Apps', exact: true }).click();
  await button(page, 'Edit Wiki').click();
  await field(page, 'Name').fill('Mine');
  await api('PATCH', '/api/apps/wiki', { name: 'Theirs' });
  await button(page, 'Save').click();
  await button(page, LOAD_NEWER).click();
  await expect(field(page, 'Name')).toHaveValue('Theirs');
  await page.getByRole('dialog').getByText('Display', { exact: true }).click();
  await page.locator('[name=slug]').fill('docs');
  await api('PATCH', '/api/apps/wiki', { order: 7 });
  await button(page, 'Save').click();
  await expect(page.getByRole('dialog'), 'a field that the form does not write may change').toBeHidden();
  expect((await api('GET', '/api/apps/docs')).body).toMatchObject({ name: 'Theirs', order: 7 });
});

for (const typed of ['Typed meanwhile', 'Mullion']) {
  test(`"${typed}", typed while a save is finishing, stays and can be saved`, async ({ page, borrowMullion }) => {
    await listening(page, `${(await borrowMullion()).origin}/settings/general`);
    let finish;
    const finishing = new Promise((resolve) => (finish = resolve));
    await page.route('**/api/settings', async (route) => {
      const response = await route.fetch();
      if (route.request().method() === 'PATCH') await finishing;
      await route.fulfill({ response });
    });

    await field(page, 'Title').fill('First');
    await button(page, 'Save').click();
    await expect(page).toHaveTitle('First');
    await field(page, 'Title').fill(typed);
    finish();
    await expect(page.getByText('Saved', { exact: true })).toBeVisible();
    await expect(button(page, 'Save')).toBeEnabled();
    await expect(field(page, 'Title')).toHaveValue(typed);
    await button(page, 'Save').click();
    await expect(page).toHaveTitle(typed);
    await page.unrouteAll({ behavior: 'ignoreErrors' });
  });
}

test('a change between a page’s rendering and its socket’s opening is not lost', async ({ page, borrowMullion }) => {
  const { origin, api } = await borrowMullion();
  let sendScripts;
  const changed = new Promise((resolve) => (sendScripts = resolve));
  await page.route('**/*.js', (route) => changed.then(() => route.continue()));
  await page.goto(origin, { waitUntil: 'commit' });
  await expect(page).toHaveTitle('Mullion');
  await api('PATCH', '/api/settings', { server: { title: 'Meanwhile' } });
  sendScripts();
  await expect(page).toHaveTitle('Meanwhile');
});

test('of two saves with one ETag, exactly one is taken', async ({ startMullion, notes }) => {
  const { api } = await startMullion({ groups: [{ name: 'Home' }], apps: notes.apps('Wiki') });
  await api('POST', '/api/users', { username: 'cy', password: 'long enough' });
  const changes = {
    '/api/apps/wiki': (name) => ({ name }),
    '/api/groups/home': (color) => ({ color }),
    '/api/users/cy': (display_name) => ({ display_name }),
    '/api/settings': (title) => ({ server: { title } }),
  };
  for (const [path, change] of Object.entries(changes)) {
    const headers = { 'if-match': (await api('GET', path)).headers.get('etag') };
    const answers = await Promise.all(
      ['#111111', '#222222'].map((value) => api('PATCH', path, change(value), headers)),
    );
    expect(answers.map(({ status }) => status).sort(), path).toEqual([200, 412]);
  }
});

test('apps and groups are moved by keyboard and mouse, filtered and switched off', async ({
  page,
  borrowMullion,
  notes,
}) => {
  const groups = Array.from({ length: 3 }, (_, index) => ({ name: `G${index}` }));
  const apps = Array.from({ length: 20 }, (_, index) => ({
    name: `A${index}`,
    url: notes.url,
    group: `G${Math.floor(index / 10)}`,
  }));
  const { origin, api } = await borrowMullion({ groups, apps });
  const firstIn = async (name) =>
    (await api('GET', '/api/apps')).body
      .filter(({ group }) => group === name)
      .map((app) => app.name)
      .slice(0, 3);
  const press = async (key, said) => {
    await page.keyboard.press(key);
    await expect(page.getByRole('status').filter({ hasText: said })).toBeAttached();
    // The drag library measures and starts to listen in later frames.
    await page.evaluate(() => new Promise((done) => requestAnimationFrame(() => setTimeout(done))));
  };
  await listening(page, `${origin}/settings/apps`);

  await button(page, 'Move A9').focus();
  await press('Space', 'A9 is 10 of 10 in G0');
  await press('ArrowDown', 'A9 is 1 of 11 in G1');
  await press('ArrowDown', 'A9 is 2 of 11 in G1');
  await press('Space', 'Dropped. A9 is 2 of 11 in G1');
  await expect.poll(() => firstIn('G1')).toEqual(['A10', 'A9', 'A11']);
  await expect(button(page, 'Move A9')).toBeFocused();

  await field(page, 'Filter apps').fill('g0');
  await expect(button(page, /^Move/)).toHaveCount(9);
  await button(page, 'Move A0').hover();
  const { x, y, height } = await button(page, 'Move A2').boundingBox();
  await page.mouse.down();
  await page.mouse.move(x, y + height / 2, { steps: 5 });
  await expect(page.getByText('A0 is 3 of 9 in G0')).toBeAttached();
  await page.mouse.up();
  await expect.poll(() => firstIn('G0')).toEqual(['A1', 'A2', 'A0']);

  await field(page, 'Enable A1').press('Space');
  await expect.poll(async () => (await api('GET', '/api/apps/a1')).body.enabled).toBe(false);

  await page.getByRole('link', { name: 'Groups' }).click();
  await button(page, 'Move G0').focus();
  await press('Space', 'G0 is 1 of 3');
  await press('ArrowDown', 'G0 is 2 of 3');
  await press('Space', 'Dropped');
  await expect.poll(async () => (await api('GET', '/api/groups')).body[0].name).toBe('G1');

  for (const [move, status] of [
    [{}, 400],
    [{ app: 'a1', group: 'G2', before: 'gone' }, 404],
    [{ app: 'a1', group: 'Gone' }, 404],
  ]) {
    expect((await api('POST', '/api/order', move)).status).toBe(status);
  }
  expect(await firstIn('G0')).toEqual(['A1', 'A2', 'A0']);
});

test('the logs are live, filtered, paused and paged, for admins only', async ({ page, browser, household }) => {
  const { origin, api } = await household({});
  const ben = await sessionOf(origin, 'ben');
  const bensPage = await browser.newPage();
  await signIn(bensPage, origin, 'ben');
  const heardByBen = [];
  bensPage.on('websocket', (socket) =>
    socket.on('framereceived', ({ payload }) => heardByBen.push(JSON.parse(payload).type)),
  );
  await listening(bensPage, origin);
  await listening(page, `${origin}/settings/logs`);
  const rows = page.getByRole('tabpanel').getByRole('listitem');
  const change = (title) => page.request.patch(`${origin}/api/settings`, { data: { server: { title } } });

  await expect(rows.filter({ hasText: 'Mullion is ready' })).toBeVisible();
  await field(page, 'Level').selectOption('warn');
  await api('GET', '/api/logs', undefined, ben);
  await expect(rows).toHaveText([/Access refused/]);
  await audit(page, 'server-log', rows);
  await field(page, 'Search').fill('no such words');
  await expect(rows).toHaveCount(0);

  await page.getByRole('tab', { name: 'Audit log' }).click();
  await field(page, 'User').fill('BEN');
  await expect(rows).toHaveText([/access.refused/, /signin/, /signin/]);
  await audit(page, 'audit-log', rows.first());
  await field(page, 'User').fill('');
  await field(page, 'Kind of event').selectOption('settings');
  await change('One');
  await expect(rows).toHaveCount(1);
  await button(page, 'Pause').click();
  for (let count = 1; count <= 54; count++) await change(`Title ${count}`);
  await expect(page).toHaveTitle('Title 54');
  await expect(rows).toHaveCount(1);
  await button(page, 'Resume').click();
  await expect(rows).toHaveCount(50);
  await button(page, 'Show older').click();
  await expect(rows).toHaveCount(55);

  await expect(bensPage).toHaveTitle('Title 54');
  expect([...new Set(heardByBen)]).toEqual(['changed']);
  await bensPage.close();
});

test('a JSON log holds nothing but JSON, and the form changes its format', async ({ page, startMullion }) => {
  const { origin, log } = await startMullion({ server: { log_format: 'json', log_level: 'debug' } });
  await listening(page, `${origin}/settings/general`);
  const entries = log()
    .trim()
    .split('\n')
    .map((line) => JSON.parse(line));
  expect(entries).toContainEqual(
    expect.objectContaining({ level: 'debug', msg: expect.stringContaining('next.config') }),
  );

  await field(page, 'Text').check();
  await field(page, 'Listen on').fill('nowhere');
  await button(page, 'Save').click();
  await expect(field(page, 'Listen on')).toHaveAccessibleDescription(/must be a port/);
  await field(page, 'Listen on').fill('127.0.0.1:9090');
  await button(page, 'Save').click();
  await expect(page.getByText('Saved')).toBeVisible();
  const { server } = await (await page.request.get(`${origin}/api/settings`)).json();
  expect(server).toMatchObject({ log_format: 'text', listen: '127.0.0.1:9090' });
});
