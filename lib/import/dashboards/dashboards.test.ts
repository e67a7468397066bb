import { expect, test } from 'vitest';
import { SERVICE_TYPES } from '../../config/dashboard/widget-types';
import { appSchema } from '../../config/entities/app';
import { placeOf } from '../../widgets/place';
import { recipeFor } from '../../widgets/recipes';
import { planInto, sourceOf } from '@/test-support/importing';
import { takesLinearTime } from '@/test-support/property';

async function read(file, more?) {
  const { writes, preview } = await planInto({ auth: { method: 'none' } }, file, more);
  const apps = writes.filter(({ kind }) => kind === 'app').map(({ values }) => appSchema.parse(values));
  return { ...preview, apps, left: preview.leftOut.map(({ what, why }) => `${what}: ${why}`) };
}

const service = (fields, name = 'Shows') => [{ Media: [{ [name]: fields }] }];
const sonarr = (url) => ({ type: 'sonarr', url, key: 'SECRET' });
const PUBLIC = 'https://shows.example.com';

test.each([
  [PUBLIC, 'http://sonarr:8989', { url: 'http://sonarr:8989', external_url: PUBLIC, proxy: true, open_mode: 'iframe' }],
  [PUBLIC, 'http://10.0.0.2:81', { url: 'http://10.0.0.2:81', external_url: PUBLIC, proxy: false }],
  [PUBLIC, PUBLIC, { url: PUBLIC, proxy: false, open_mode: 'new_tab' }],
  ['http://nas:81/calendar', 'http://nas:81', { url: 'http://nas:81', proxy: true }],
  [undefined, 'http://nas:81/tv', { url: 'http://nas:81/tv', proxy: true }],
])('a link to %s with a widget at %s', async (href, inner, expected) => {
  const { apps, steps, leftOut } = await read(service({ href, description: 'Two\nlines', widget: sonarr(inner) }));
  expect(apps).toMatchObject([{ ...expected, description: 'Two lines', widget: { type: 'sonarr', key: 'SECRET' } }]);
  expect(JSON.stringify([steps, leftOut])).not.toContain('SECRET');
  expect(/past any sign-in/.test(steps.at(-1).note)).toBe(inner.includes('sonarr'));
});

test.each(SERVICE_TYPES)('the widget of %s finds its API from the page that the app starts at', async (type) => {
  const { apps } = await read(
    service({ href: `https://${type}.example.com`, widget: { type, url: 'http://in/base' } }),
  );
  expect(placeOf(apps[0], recipeFor(apps[0].widget)).path).toBe('/base');
});

test('a widget of another service does not take the link away', async () => {
  const widgets = [
    { type: 'tautulli', url: 'nas:8181', key: 'a' },
    { type: 'plex', url: 'nas:32400', key: 'b' },
  ];
  const { apps, left } = await read(service({ href: 'nas:32400/web', widgets }, 'Plex'));
  expect(apps).toMatchObject([{ url: 'http://nas:32400/web', widget: { type: 'plex', key: 'b' } }]);
  expect(left).toEqual([expect.stringMatching(/^widget 1 .* another service/)]);
});

test('placeholders are asked for, and none is stored', async () => {
  const file = `- Media:
    - A: { href: "https://a.$DOMAIN" }
    - B:
        href: nas:81
        widget: { type: sonarr, url: "nas:81", key: {{HOMEPAGE_FILE_KEY}} }
    - C: { href: "http://nas/?$\\t{HOME}" }`;
  const bare = await read(file);
  expect(bare.placeholders.map(({ name }) => name)).toEqual(['DOMAIN', 'HOMEPAGE_FILE_KEY']);
  expect(bare.apps.map(({ widget }) => widget)).toEqual([{ type: 'sonarr' }]);
  expect(bare.left[0]).toBe('app "A": the placeholder DOMAIN has no value');
  const filled = await read(file, { values: { DOMAIN: 'example.com', HOMEPAGE_FILE_KEY: 'k' } });
  expect(filled.apps).toMatchObject([{ url: 'https://a.example.com' }, { widget: { key: 'k' } }]);
  const sly = await read(file, { values: { DOMAIN: '${HOME}', HOMEPAGE_FILE_KEY: '${HOME}' } });
  expect(JSON.stringify(sly.apps)).not.toContain('HOME');
});

test.each([
  ['settings.yaml', 'title: Home\ntheme: dark'],
  ['widgets.yaml', '- resources: { cpu: true }\n- search: { provider: [a, b] }'],
  ['docker.yaml', 'server: { socket: /run/docker.sock }'],
])('Homepage’s %s is known, and left out', async (name, file) => {
  expect(await read(file)).toMatchObject({ format: 'Homepage', steps: [], left: [expect.stringContaining(name)] });
});

test.each([
  [{ users: [], enableKeycloak: false, enableGuestAccess: false }, true],
  [{ users: [{ user: 'a' }] }, false],
  [{ enableOidc: true, enableGuestAccess: true }, false],
])('Dashy’s login %j', async (auth, enabled) => {
  const items = [
    { title: 'Jellyfin', url: 'nas', icon: 'my-films.png', displayData: { hideFromWorkspace: true } },
    { title: 'Help', url: 'help.html' },
  ];
  const { apps } = await read({ appConfig: { auth }, sections: [{ items }] });
  expect(apps).toMatchObject([{ enabled, icon: { type: 'simple', name: 'jellyfin' } }]);
});

test('Homer’s logos and typed items', async () => {
  const items = [
    { name: 'Films', url: 'nas:81', logo: 'assets/radarr.png', type: 'Radarr', apikey: 'k', subtitle: 'New' },
    { name: 'Host', url: 'nas:82', type: 'Proxmox', api_token: 'PVEAPIToken=a@pve!b=c' },
  ];
  expect((await read({ services: [{ items }] })).apps).toMatchObject([
    { icon: { name: 'radarr' }, description: 'New', widget: { type: 'radarr', key: 'k' } },
    { widget: { type: 'proxmox', key: 'a@pve!b=c' } },
  ]);
});

test.each([true, false, undefined])('Homarr’s board, with allowGuests %s', async (allowGuests) => {
  const app = (name, id, y, more = {}) => ({
    name,
    url: 'http://10.0.0.2',
    behaviour: { externalUrl: PUBLIC, tooltipDescription: 'Tip' },
    area: { type: 'category', properties: { id } },
    shape: { lg: { location: { x: 0, y } } },
    ...more,
  });
  const integration = { type: 'sonarr', properties: [{ field: 'apiKey', value: 'k' }] };
  const { format, apps } = await read({
    configProperties: {},
    categories: [
      { id: 'b', name: 'Last', position: 2 },
      { id: 'a', name: 'First', position: 1 },
    ],
    apps: [app('C', 'b', 0), app('B', 'a', 2, { integration }), app('A', 'a', 1)],
    settings: { access: { allowGuests } },
  });
  expect(format).toBe('Homarr');
  expect(apps).toMatchObject([
    { name: 'A', group: 'First', url: PUBLIC, description: 'Tip', enabled: allowGuests !== false },
    { name: 'B', url: 'http://10.0.0.2', external_url: PUBLIC, widget: { type: 'sonarr', key: 'k' } },
    { name: 'C', group: 'Last' },
  ]);
});

const BOOKMARKS = '<!DOCTYPE NETSCAPE-Bookmark-file-1>\n';

test('a browser’s bookmarks', async () => {
  const { apps, leftOut, placeholders } = await read(`${BOOKMARKS}<DL><p>
    <DT><H3>Home</H3><DL><p>
      <DT><H3>Lab</H3><DL><p><DT><A HREF="http://nas.lan/" ICON="data:image/png;base64,AAAA">Disks &amp; more</A></DL><p>
      <DT><A HREF="https://example.com/?q=\${HOME}">Wiki</A><DD>Notes
      <DT><A HREF="javascript:void 0">Tool</A>
    </DL><p>
    <DT><A HREF="https://example.com/a">${'Long '.repeat(50)}</A></DL>`);
  expect(apps.map(({ name, group, open_mode }) => [name.slice(0, 12), group, open_mode])).toEqual([
    ['Disks & more', 'Lab', 'iframe'],
    ['Wiki', 'Home', 'new_tab'],
    ['Long Long Lo', undefined, 'new_tab'],
  ]);
  expect(apps[1]).toMatchObject({ url: 'https://example.com/?q=%24{HOME}', description: 'Notes' });
  expect([leftOut, placeholders]).toMatchObject([[{ line: 6 }], []]);
});

takesLinearTime(
  'reading bookmarks',
  ['<DL>', '</DL>', '<H3>a№', '<A HREF="http://a/">a', '<DD>', '<', 'a', ' '],
  (text) => sourceOf(BOOKMARKS + text),
);
