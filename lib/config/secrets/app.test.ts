import { expect, test } from 'vitest';
import { appSchema, publicApp, SECRET_MASK } from '..';
import { restoreSecrets, withoutSecrets } from './app';
import { settingsSchema } from '../settings';
import { publicSettings, restoreSettingSecrets, settingsWithoutSecrets } from './settings';

const app = appSchema.parse({
  name: 'A',
  url: 'http://me:hunter2@nas/a@b?view=1&apikey=hunter2',
  health_url: '/ping?X-Plex-Token=hunter2',
  proxy_headers: { Literal: 'hunter2', Mixed: 'hunter2-${KEY}', Auth: 'Bearer ${KEY}', User: '${user}' },
  http_action_headers: { Authorization: 'Basic hunter2' },
});

test('a listing masks literal values and keeps references', () => {
  expect(publicApp(app)).toMatchObject({
    url: `http://${SECRET_MASK}@nas/a@b?view=1&apikey=${SECRET_MASK}`,
    proxy_headers: { Literal: SECRET_MASK, Mixed: SECRET_MASK, Auth: 'Bearer ${KEY}', User: '${user}' },
  });
  expect(JSON.stringify(publicApp(app))).not.toContain('hunter2');
});

test('an export leaves them out, and is still a valid app', () => {
  const { app: exported, omitted } = withoutSecrets(app);
  expect(appSchema.parse(exported).url).toBe('http://nas/a@b?view=1&apikey=');
  expect(JSON.stringify(exported)).not.toContain('hunter2');
  expect(omitted).toHaveLength(6);
});

test('a mask that is sent back keeps the stored value', () => {
  expect(restoreSecrets(publicApp(app), app)).toEqual(app);
  expect(restoreSecrets({ proxy_headers: { literal: SECRET_MASK } }, app)).toEqual({
    proxy_headers: { literal: 'hunter2' },
  });
});

test('a mask that stands for nothing is refused, not stored', () => {
  expect(() => restoreSecrets({ proxy_headers: { Renamed: SECRET_MASK } }, app)).toThrow(/proxy_headers.Renamed/);
});

test('credentials in a setting’s address are secrets too', () => {
  const settings = settingsSchema.parse({
    icons: { dashboard_url: 'http://me:hunter2@mirror.test/icons' },
    server: { tls: { acme_directory: 'https://ca.test/dir?token=hunter2' } },
  });
  expect(publicSettings(settings).icons.dashboard_url).toBe(`http://${SECRET_MASK}@mirror.test/icons`);
  expect(settingsWithoutSecrets(settings).settings.icons.dashboard_url).toBe('http://mirror.test/icons');
  expect(JSON.stringify([publicSettings(settings), settingsWithoutSecrets(settings)])).not.toContain('hunter2');
  expect(restoreSettingSecrets(publicSettings(settings), settings)).toEqual(settings);
});

test.each(['https://nas', 'http://other', 'http://nas:81', 'http://nas.other', 'http://${UNSET}'])(
  'no mask follows an app to %s',
  (server) => {
    const { proxy_headers, http_action_headers, health_url } = publicApp(app);
    const moves = [
      { url: server.replace('//', `//${SECRET_MASK}@`) },
      { url: `${server}/?apikey=${SECRET_MASK}` },
      { health_url: `${server}${health_url}` },
      ...[{ proxy_headers }, { http_action_headers }, { health_url }].map((kept) => ({ url: server, ...kept })),
    ];
    for (const move of moves) expect(() => restoreSecrets(move, app)).toThrow(/for another address/);
  },
);

test('the server is the one that a request would go to, however it is spelt', () => {
  const restored = (url) => restoreSecrets({ url }, app).url;
  expect(restored(`HTTP://${SECRET_MASK}@NAS:80/new`)).toBe('HTTP://me:hunter2@NAS:80/new');
  expect(() => restored(`http://other\\@nas/?apikey=${SECRET_MASK}`)).toThrow(/for another address/);
  const unset = appSchema.parse({ name: 'A', url: 'http://me:hunter2@${UNSET}/' });
  expect(restoreSecrets(publicApp(unset), unset)).toEqual(unset);
});

test('a setting’s mask stays with its server', () => {
  const oidc = { issuer_url: 'https://id.test/a', client_secret: 'hunter2' };
  const settings = settingsSchema.parse({ auth: { oidc }, icons: { dashboard_url: 'http://me:hunter2@mirror.test' } });
  const withIssuer = (issuer_url) =>
    restoreSettingSecrets({ auth: { oidc: { issuer_url, client_secret: SECRET_MASK } } }, settings);
  expect(withIssuer('https://id.test/b')).toMatchObject({ auth: { oidc: { client_secret: 'hunter2' } } });
  expect(() => withIssuer('https://other.test/a')).toThrow(/client_secret.*another address/);
  const icons = { dashboard_url: `http://${SECRET_MASK}@other.test` };
  expect(() => restoreSettingSecrets({ icons }, settings)).toThrow(/another address/);
});
