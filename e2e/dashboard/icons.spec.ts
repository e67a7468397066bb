import { ADMIN, FORWARD_AUTH, MEMBER } from '../access/callers';
import { audit, button } from '../support/screen';
import { expect, navLink, test } from './fixtures';

const svg = (id, more = '') =>
  `<svg xmlns="http://www.w3.org/2000/svg" id="${id}" viewBox="0 0 9 9"><circle cx="4" cy="4" r="4"/>${more}</svg>`;

/** Answers for these paths, and with 404 for the rest. */
const serving =
  (files) =>
  ({ url }, response) =>
    response.writeHead(url in files ? 200 : 404).end(files[url]);

const SOURCE = {
  '/tree.json': JSON.stringify({ png: ['radarr.png', 'sonarr.png', 'secret.png'] }),
  ...Object.fromEntries(['radarr', 'sonarr', 'sonarr-light', 'secret'].map((id) => [`/svg/${id}.svg`, svg(id)])),
};

test('the server fetches what an admin configured, once, and keeps it', async ({ startMullion, startBackend }) => {
  const source = await startBackend(serving(SOURCE));
  const elsewhere = await startBackend(svg('elsewhere'));
  const page = `<link rel="icon" href="${elsewhere.origin}/a.svg"><link rel="icon" href="own.png">`;
  const linked = await startBackend(serving({ '/': page, '/own.png': svg('linked') }));
  const bare = await startBackend(serving({ '/favicon.ico': svg('bare'), '/huge': svg('huge', ' '.repeat(600_000)) }));
  const url = bare.origin;
  const mullion = await startMullion({
    auth: FORWARD_AUTH,
    icons: { dashboard_url: source.origin },
    groups: [{ name: 'A/V', icon: `${source.origin}/svg/radarr.svg` }],
    apps: [
      { name: 'Sonarr', url, group: 'A/V', icon: { name: 'sonarr', variant: 'light' } },
      { name: 'Plex', url, icon: 'plex' },
      { name: 'Secret', url, icon: 'secret', min_role: 'admin' },
      { name: 'Hidden', url, icon: 'favicon', min_role: 'admin' },
      { name: 'Linked', url: linked.origin, icon: 'favicon', proxy_headers: { 'X-Key': 'k' } },
      { name: 'Bare', url, icon: 'favicon' },
      { name: 'Radarr', url, icon: 'my-films.png' },
      { name: 'Shed', url, icon: 'my-shed.png' },
      { name: 'Disks', url, icon: { type: 'dashboard', name: 'mdi-nas' } },
      { name: 'Huge', url, icon: `${url}/huge` },
    ],
  });
  const get = (path, who = MEMBER) => mullion.api('GET', `/api/icons/${path}`, undefined, who);

  for (const path of ['dashboard/secret', 'dashboard/radarr', 'dashboard/plex?variant=x', 'app/hidden', 'app/plex'])
    expect((await get(path)).status, path).toBe(404);
  expect([...source.requests, ...bare.requests]).toEqual([]);
  for (const path of ['app/huge', 'custom/..%2Fsecret.key', 'custom/%00', 'lucide/..%2Fsprite'])
    expect([400, 404], path).toContain((await get(path, ADMIN)).status);

  const kept = {
    'dashboard/sonarr?variant=light': 'id="sonarr-light"',
    'dashboard/plex': 'fill="#EBAF00"',
    'group/A%2FV': 'id="radarr"',
    'app/linked': 'id="linked"',
    'app/bare': 'id="bare"',
    'lucide/tv': 'lucide-tv',
    'material/nas': '<path d="M',
    'dashboard/my-films?variant=png': '<rect',
    'simple/home-assistant': 'Home Assistant',
  };
  async function expectAll() {
    for (const [path, mark] of Object.entries(kept)) expect((await get(path)).body, path).toContain(mark);
  }
  await expectAll();
  expect((await get('dashboard/my-shed?variant=png')).status).toBe(204);
  const asked = source.requests.length;
  await expectAll();
  expect(source.requests).toHaveLength(asked);
  expect(elsewhere.requests).toEqual([]);
  expect(linked.requests.map(({ headers }) => headers['x-key'])).toEqual(['k', 'k']);
  expect((await get('lucide/tv')).headers.get('cache-control')).toBe('private, max-age=2592000');

  await Promise.all([source, linked, bare].map((backend) => backend.stop()));
  await mullion.restart();
  await expectAll();
});

test('icons are searched for, styled, uploaded and deleted, with initials as the last resort', async ({
  page,
  open,
  startBackend,
}) => {
  const { origin: url } = await startBackend(serving(SOURCE));
  await page.emulateMedia({ reducedMotion: 'reduce' });
  const apps = ['Sonarr', 'Shed'].map((name) => ({ name, url, group: 'Media', icon: `no-such-${name}` }));
  const origin = await open({ icons: { dashboard_url: url }, groups: [{ name: 'Media' }], apps }, '/settings/apps');
  const inNavigation = navLink(page, 'Sonarr');
  const dialog = page.getByRole('dialog');
  await expect(inNavigation.locator('img')).toHaveCSS('opacity', '1');
  await expect(navLink(page, 'Shed').locator('img')).toHaveCount(0);
  await expect(navLink(page, 'Shed').locator('[data-initials]')).toBeVisible();

  async function edit(name) {
    await page.getByRole('button', { name: `Edit ${name}` }).click();
    if (name === 'Sonarr') await dialog.locator('summary', { hasText: /^Icon/ }).click();
    await dialog.getByRole('button', { name: 'Change icon' }).click();
  }
  async function save() {
    await dialog.getByRole('button', { name: 'Save' }).click();
    await expect(dialog).toBeHidden();
  }

  await edit('Sonarr');
  await dialog.getByLabel('Search icons').fill('Son');
  await dialog.getByRole('radio', { name: 'sonarr' }).check();
  await dialog.getByLabel('Background').fill('#102030');
  await dialog.getByLabel('Invert').check();
  await audit(page, 'icon picker', dialog);
  await save();
  await expect(inNavigation.locator('img')).toHaveCSS('opacity', '1');
  await expect(inNavigation.locator('img')).toHaveCSS('filter', 'invert(1)');
  await expect(inNavigation.locator('span:has(> img)')).toHaveCSS('background-color', 'rgb(16, 32, 48)');
  await expect(inNavigation.locator('[data-initials]')).toHaveCount(0);

  await edit('Sonarr');
  await dialog.getByLabel('Icon source').selectOption('custom');
  const upload = (name, content) =>
    dialog.getByLabel('Upload an image').setInputFiles({ name, mimeType: 'image/png', buffer: Buffer.from(content) });
  await upload('page.png', '<html>');
  await expect(dialog.getByRole('alert')).toContainText('page.png is not a PNG');
  await upload('My Logo.png', svg('calm', '<script>document.documentElement.id = "ran"</script>'));
  await expect(dialog.getByRole('radio', { name: /^my-logo-\w+\.svg$/ })).toBeChecked();
  await save();
  const uploaded = await inNavigation.locator('img').getAttribute('src');

  await page.getByRole('link', { name: 'Groups' }).click();
  await edit('Media');
  await dialog.getByLabel('Search icons').fill('cinema');
  await dialog.getByRole('radio', { name: 'film', exact: true }).check();
  await dialog.getByLabel('Ink', { exact: true }).fill('red');
  await save();
  await expect(page.getByRole('main').locator('[style*="lucide/film"]')).toHaveCSS('color', 'rgb(255, 0, 0)');

  const response = await page.goto(origin + uploaded);
  expect(response?.headers()['content-security-policy']).toMatch(/^sandbox;/);
  await expect(page.locator('svg')).toHaveId('calm');

  await page.goto(`${origin}/settings/appearance`);
  await button(page, /^Delete my-logo/).click();
  await button(dialog, 'Delete').click();
  await expect(dialog.getByRole('alert')).toContainText('"Sonarr" has this icon');
  await page.request.patch(`${origin}/api/apps/sonarr`, { data: { icon: null } });
  await button(dialog, 'Delete').click();
  await expect(dialog).toBeHidden();
  await expect(page.getByText('None yet. Upload')).toBeVisible();
  for (const path of [uploaded, '/api/icons/custom/nothing.png'])
    expect((await page.request.delete(origin + path)).status(), path).toBe(404);
});
