import { expect, test } from '../support';
import { account, cookiesSetBy, PASSWORD, sessionOf } from '../support/sign-in';
import { ask } from '../support/wire';

test('being at home counts only under a name that no web page can take, and others are told the setting', async ({
  page,
  startMullion,
  startBackend,
}) => {
  const { origin: url } = await startBackend();
  const auth_bypass = [{ path: '/feed', allowed_ips: ['127.0.0.1'] }];
  const mullion = await startMullion({
    auth: { method: 'builtin', users: [account('root', 'admin')], trusted_networks: ['127.0.0.1'] },
    server: { public_url: 'http://dash.home.test' },
    apps: [
      { name: 'Films', url, proxy: true },
      { name: 'Vault', url, proxy: true, min_role: 'admin', auth_bypass },
    ],
  });
  const statusesAt = (host) =>
    Promise.all(
      ['/proxy/films/', '/proxy/vault/feed'].map(
        async (path) => (await ask(mullion.port, path, { headers: { host } })).status,
      ),
    );

  for (const host of [
    '192.0.2.1',
    '[fd00::1]:8080',
    'nas',
    'nas.lan.',
    'nas.local',
    'a.home.arpa',
    'a.internal',
    'dash.home.test',
  ])
    expect(await statusesAt(host), host).toEqual([200, 200]);
  for (const host of ['rebound.test', 'lan.test', '1.2.3.4.test'])
    expect(await statusesAt(host), host).toEqual([401, 401]);
  expect((await ask(mullion.port, '/', { headers: { host: 'rebound.test' } })).text).toContain('auth.guest_hosts');
  await page.goto(`http://rebound.test:${mullion.port}/`);
  await expect(page.getByText('Guests are not admitted under the name rebound.test')).toBeVisible();

  await mullion.api(
    'PATCH',
    '/api/settings',
    { auth: { guest_hosts: ['rebound.test'] } },
    await sessionOf(mullion.origin, 'root'),
  );
  expect(await statusesAt('rebound.test')).toEqual([200, 200]);
});

test('over HTTPS, only the session cookie with a prefix counts, and strays do not hide it', async ({
  startMullion,
}) => {
  const mullion = await startMullion({
    auth: { method: 'builtin', users: [account('root', 'admin'), account('kid')], trusted_proxies: ['127.0.0.1'] },
  });
  const secure = { 'x-forwarded-proto': 'https' };
  const planted = (await sessionOf(mullion.origin, 'kid')).cookie;
  const real = cookiesSetBy(
    await mullion.api('POST', '/api/auth/password', { username: 'root', password: PASSWORD }, secure),
  ).cookie;
  const who = async (cookie) =>
    (await mullion.api('GET', '/api/identity', undefined, { ...secure, cookie })).body.username;
  expect([await who(`${planted}; `.repeat(20) + real), await who(planted)]).toEqual(['root', undefined]);
});

test('under forward auth, apps get only the identity headers that the proxy is known to set', async ({
  startMullion,
  startBackend,
}) => {
  const backend = await startBackend();
  const { port } = await startMullion({
    auth: { method: 'forward_auth', trusted_proxies: ['127.0.0.1'], headers: { user: 'X-Login' } },
    apps: [{ name: 'App', url: backend.origin, proxy: true }],
  });
  await ask(port, '/proxy/app/', { headers: { 'x-login': 'ann', x_login: 'root', 'remote-user': 'root' } });
  expect(backend.requests[0].headers['x-login']).toBe('ann');
  expect(Object.values(backend.requests[0].headers)).not.toContain('root');
});
