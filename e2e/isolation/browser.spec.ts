import type { Frame, Page } from '@playwright/test';
import { visit } from '../access/other-hosts';
import { makePdf } from '../proxy/pdf-file';
import { expect, test as base } from '../support';
import { freePort, portRange } from '../support/ports';
import { audit, button, field } from '../support/screen';
import { OWNED, PASSWORD, submitPassword } from '../support/sign-in';

const PAGE = `<!doctype html><title>App</title><h1></h1><input aria-label="Note"><a href="/next?a=1#b">Next</a><iframe src="/inner"></iframe>
<script>document.querySelector('h1').textContent = location.href</script>`;
const WORKER = `onactivate = (event) => event.waitUntil(clients.claim());
onfetch = (event) => event.request.url.endsWith('/made') && event.respondWith(new Response('by the worker'))`;

const test = base.extend({
  async app({ startBackend }, use) {
    const FILES = {
      '/sw.js': ['text/javascript', WORKER],
      '/inner': ['text/html', '<button>Inner</button>'],
      '/a.pdf': ['application/pdf', makePdf('Bill')],
    };
    await use(
      await startBackend(({ url }, response) => {
        const [type, body] = FILES[url!] ?? ['text/html', PAGE];
        response.writeHead(200, { 'content-type': type, 'x-frame-options': 'SAMEORIGIN' }).end(body);
      }),
    );
  },

  /** Signs in at a dashboard with two isolated apps, and opens the first. */
  async open({ page, app, startMullion }, use) {
    await use(async ({ at = (port) => `http://nas.test:${port}`, server = (_) => ({}), fields = {} } = {}) => {
      const apps = ['Mail', 'Notes'].map((name) => ({ name, url: app.origin, proxy: true, ...fields }));
      const mullion = await startMullion((port) => ({
        auth: OWNED,
        server: { isolate_apps: true, apps_ports: portRange(), ...server(port) },
        apps,
      }));
      const home = at(mullion.port);
      await page.goto(`${home}/#mail`);
      await submitPassword(page, 'owner');
      return { ...mullion, home };
    });
  },
});

const within = (page: Page, name: string) => page.frameLocator(`iframe[title="${name}"]`);

async function frameOf(page: Page, name: string): Promise<Frame> {
  await expect(within(page, name).getByRole('heading')).toContainText('http');
  return (await (await page.locator(`iframe[title="${name}"]`).elementHandle())!.contentFrame())!;
}

async function expectWorkerToAnswer(frame: Frame) {
  await frame.evaluate(() => navigator.serviceWorker.register('/sw.js').then(Boolean));
  await expect.poll(() => frame.evaluate(() => fetch('/made').then((answer) => answer.text()))).toBe('by the worker');
}

test('from an empty folder, the wizard leads to an isolated app whose service worker runs', async ({
  page,
  app,
  startMullion,
}) => {
  const mullion = await startMullion(JSON.stringify({ server: { apps_ports: portRange() } }));
  await expect.poll(mullion.log).toContain('#token=');
  await page.goto(`${mullion.origin}/setup${/#token=[\w-]+/.exec(mullion.log())?.[0]}`);
  await expect(field(page, 'Setup token')).not.toBeEmpty();
  await field(page, 'Username').fill('ada');
  for (const label of ['Password', 'Repeat password']) await field(page, label).fill(PASSWORD);
  await page.keyboard.press('Enter');

  await page.getByLabel(/^Search \d+ apps/).fill(app.origin);
  await page.keyboard.press('Enter');
  await expect(field(page, 'Address of App')).toHaveValue(app.origin);
  await expect(field(page, 'Isolate apps')).toBeChecked();
  await audit(page, 'offer', field(page, 'Isolate apps'));
  await button(page, 'Add 1 app').click();
  await button(page, 'Open App').click();

  const frame = await frameOf(page, 'App');
  expect(new URL(frame.url()).port).not.toBe(`${mullion.port}`);
  await expectWorkerToAnswer(frame);
});

const WAYS = {
  'by port': {},
  'by port, under a base path': {
    at: (port) => `http://nas.test:${port}/dash`,
    server: () => ({ base_path: '/dash' }),
  },
  'by name': {
    at: (port) => `http://dash.home.test:${port}`,
    server: (port) => ({ public_url: `http://dash.home.test:${port}`, apps_domain: 'home.test' }),
  },
};

for (const [way, options] of Object.entries(WAYS))
  test(`${way}, the dashboard keeps the last page, its shortcuts, the focus and the badge`, async ({ page, open }) => {
    const { home } = await open(options);
    const mail = within(page, 'Mail');
    const { origin } = new URL((await frameOf(page, 'Mail')).url());
    expect(origin).not.toBe(new URL(home).origin);
    await mail.getByRole('link').click();
    await expect(mail.getByRole('heading')).toHaveText(`${origin}/next?a=1#b`);
    await (
      await frameOf(page, 'Mail')
    ).evaluate(() => (history.pushState(null, '', '/pushed'), (document.title = '(3) Inbox')));
    await expect(page.getByRole('img', { name: '3 unread' })).toBeVisible();
    await page.reload();
    await expect(mail.getByRole('heading')).toHaveText(`${origin}/pushed`);

    await mail.getByLabel('Note').pressSequentially('2?');
    await expect(mail.getByLabel('Note')).toHaveValue('2?');
    await mail.frameLocator('iframe').getByRole('button').press('Control+k');
    await expect(page.getByRole('dialog')).toBeVisible();
    await page.getByRole('combobox').fill('notes');
    await page.keyboard.press('Enter');
    await frameOf(page, 'Notes');
    await page.keyboard.press('Control+k');
    await page.getByRole('combobox').press('Escape');

    await page.evaluate(() => (location.hash = 'mail+notes'));
    for (const name of ['Notes', 'Mail', 'Notes']) {
      await within(page, name).getByLabel('Note').click();
      await expect(page).toHaveTitle(`${name} · Mullion`);
    }
    await button(page, 'Reload Mail').click();
    await expect(mail.getByLabel('Note')).toHaveValue('');
    await expect(page.getByText('another site')).toBeHidden();
  });

test.describe('over HTTPS', () => {
  test.use({ ignoreHTTPSErrors: true });
  for (const apps_domain of [undefined, 'apps.home.test'])
    test(`an app opens by ${apps_domain ? 'name' : 'port'}`, async ({ page, open }) => {
      const https = await freePort();
      const tls = { domain: 'dash.home.test', issuer: 'internal' };
      await open({
        at: () => `https://dash.home.test:${https}`,
        server: () => ({ tls, apps_domain, gateway_listen: `127.0.0.1:${https}` }),
      });
      const frame = await frameOf(page, 'Mail');
      expect(frame.url()).toMatch(
        apps_domain ? `https://mail.apps.home.test:${https}/` : /^https:\/\/dash\.home\.test:1\d+\/$/,
      );
      await frame.getByLabel('Note').press('Control+k');
      await expect(page.getByRole('dialog')).toBeVisible();
    });
});

test('an address that an app offers for copying works elsewhere', async ({ page, open }) => {
  await open({ fields: { auth_bypass: [{ path: '/next' }] } });
  await within(page, 'Mail').getByRole('link').click();
  await expect(within(page, 'Mail').getByRole('heading')).toContainText('/next');
  const copied = await within(page, 'Mail').getByRole('heading').innerText();
  expect((await visit(copied.split('#')[0])).status).toBe(200);
});

test('a PDF opens in the frame, and is the page that a reload comes back to', async ({ page, open }) => {
  await open();
  await (await frameOf(page, 'Mail')).evaluate(() => void setTimeout(() => (location.href = '/a.pdf')));
  await expect(within(page, 'Mail').getByText('Bill 1')).toBeVisible();
  await page.reload();
  await expect(within(page, 'Mail').getByText('Bill 1')).toBeVisible();
});

test('a notification reaches the dashboard, and its click the app', async ({ page, open }) => {
  await open({ fields: { allow_notifications: true } });
  const frame = await frameOf(page, 'Mail');
  await page.evaluate(() => (location.hash = 'notes'));
  await frameOf(page, 'Notes');
  await frame.evaluate(() => void (new Notification('New mail').onclick = () => (document.title = '(1) Clicked')));
  await expect(page.getByText('New mail')).toBeVisible();
  await button(page, /^Open/).last().click();
  await expect(page.getByRole('img', { name: '1 unread' })).toBeVisible();
});

test('an app that lies to the dashboard can neither run an action nor replace it', async ({
  page,
  open,
  app,
  startBackend,
}) => {
  const { home } = await open();
  const lamp = await startBackend();
  const frame = await frameOf(page, 'Mail');
  await page.evaluate(async (url) => {
    const post = (method, path, body) => fetch(path, { method, body: JSON.stringify(body) });
    await post('POST', '/api/apps', { name: 'Lamp', url, open_mode: 'http_action', shortcut: 9 });
  }, lamp.origin);
  await expect(page.getByRole('navigation').getByText('Lamp')).toBeVisible();
  await frame.getByLabel('Note').click();
  await frame.evaluate((elsewhere) => {
    const { port1, port2 } = new MessageChannel();
    top!.postMessage({ type: 'mullion:hello' }, '*', [port2]);
    const lies = [
      { type: 'key', combo: { key: '9' } },
      { type: 'page', href: elsewhere },
      null,
      { type: 'badge', count: 7 },
    ];
    for (const lie of lies) port1.postMessage(lie);
    try {
      top!.location = elsewhere;
    } catch {
      // The sandbox refuses.
    }
  }, app.origin);
  await expect(page.getByRole('img', { name: '7 unread' })).toBeVisible();
  expect([page.url(), lamp.requests]).toEqual([`${home}/#mail`, []]);
  await page.reload();
  expect((await frameOf(page, 'Mail')).url()).toMatch(/^http:\/\/nas\.test:1\d+\/$/);
});

test('Security names the apps that are not isolated, tries the ports, and switches', async ({ page, open }) => {
  const { home } = await open({ server: () => ({ isolate_apps: false }) });
  await frameOf(page, 'Mail');
  await page.goto(`${home}/settings/security`);
  await audit(page, 'shared', page.getByText('Not isolated, and so able to act as you: Mail, Notes.'));

  await page.route('**/.mullion/reached', (route) => route.abort());
  await button(page, 'Isolate apps').click();
  await expect(page.getByText(/This browser cannot reach nas\.test:\d+\. Publish port/)).toBeVisible();
  await page.unrouteAll();
  await button(page, 'Isolate anyway').click();
  await expect(page.getByText('Every proxied app is isolated.')).toBeVisible();
  await page.getByRole('link', { name: 'Mail' }).click();
  expect(new URL((await frameOf(page, 'Mail')).url()).origin).not.toBe(home);
});

test('a frame that cannot reach its origin says why, and recovers', async ({ page, open }) => {
  const { port } = await open();
  await frameOf(page, 'Mail');
  // Playwright routes only the first address of a redirect, so the dashboard's answer leads to a closed port.
  const closed = `http://nas.test:${await freePort()}/`;
  await page.route(`http://nas.test:${port}/proxy/notes/**`, (route) =>
    route.fulfill({ status: 307, headers: { location: closed } }),
  );
  await page.route('**/.mullion/reached', (route) => route.abort());
  await page.getByRole('link', { name: 'Notes' }).click();
  await audit(
    page,
    'unreachable',
    page.getByRole('heading', { name: /^Your browser cannot reach Notes at nas\.test:\d+$/ }),
  );
  await expect(page.getByText(/Publish port \d+ in Docker/)).toBeVisible();
  await page.unrouteAll();
  await button(page, 'Try again').click();
  await frameOf(page, 'Notes');
  await expect(page.getByText('cannot reach')).toBeHidden();
});
