import { once } from 'node:events';
import { posix } from 'node:path';
import fc from 'fast-check';
import { visit } from '../access/other-hosts';
import { sessionOf, submitPassword } from '../support/sign-in';
import { AS_PAGE, AS_UPGRADE } from '../support/wire';
import { atEveryDoor, expect, test } from './doors';

const FEED = { auth_bypass: [{ path: '/feed/*' }] };
const PARTS = [
  ...['/', '/feed', '/feed/', 'a', '.', '..', '%2e', '%252e', '%2f', '%5c', '\\', ';', '%20', '%09', '%3f', '#'],
  ...['?', '&', 'mullion_key=', 'mullion-as=download', 'mullion-as=worker', '/.mullion/key=k'],
];

/** Where the most eager backend would end up. */
function resolved(path: string): string {
  const decoded = unescape(unescape(path))
    .replace(/[?#].*/s, '')
    .replace(/[\t ]|;[^/\\]*/g, '');
  return posix.normalize(decoded.replaceAll('\\', '/'));
}

atEveryDoor(() => {
  test('a second step is asked for, of admins too, and an open socket closes when it comes to be', async ({ add }) => {
    const { kid, root, change } = await add();
    const socket = await kid.socket();
    await Promise.all([once(socket, 'close'), change({ require_second_step: true })]);
    const answers = [await kid.ask('/a'), await root.ask('/a'), await kid.ask('/a', { headers: AS_UPGRADE })];
    expect(answers.map(({ status }) => status)).toEqual([401, 401, 401]);
    expect((await kid.ask('/a', { headers: AS_PAGE })).headers.location).toContain('step=2');
  });

  test('the dashboard’s allowed_ips hold for apps, and not for sites', async ({ add, house }) => {
    const { kid, kind } = await add();
    await house.api('PATCH', '/api/settings', { server: { allowed_ips: ['127.0.0.1'] } });
    const statusOf = async (localAddress, headers?: object) => (await kid.ask('/a', { localAddress, headers })).status;
    const statuses = [
      await statusOf('127.0.0.1'),
      await statusOf('127.0.1.9'),
      await statusOf('127.0.1.9', AS_UPGRADE),
    ];
    await house.api('PATCH', '/api/settings', { server: { allowed_ips: [] } });
    expect(statuses).toEqual(kind === 'app' ? [200, 403, 403] : [200, 200, 101]);
  });

  test('whatever the request, the backend gets the path that was admitted', async ({ add, backend }) => {
    const { stranger } = await add(FEED);
    const targets = fc.tuple(
      fc.constantFrom('/feed/', '/feed/..', '/'),
      fc.array(fc.constantFrom(...PARTS), { maxLength: 5 }),
    );
    let admitted = 0;
    const rule = fc.asyncProperty(targets, fc.boolean(), async ([start, rest], isUpgrade) => {
      const target = start + rest.join('');
      await stranger.ask(target, { headers: isUpgrade ? AS_UPGRADE : {} });
      for (const { url } of backend.requests.splice(0)) {
        const path = url!.split('?')[0];
        admitted++;
        expect(path).toBe(target.split('?')[0].replace(/^\/\.mullion\/key=\w+/, ''));
        expect(`${resolved(path)}/`).toMatch(/^\/feed\//);
      }
    });
    await fc.assert(rule, { seed: 2026, numRuns: 500 });
    expect(admitted).toBeGreaterThan(100);
  });

  test('the second path of a WebDAV copy must be admitted too', async ({ add, backend }) => {
    const { stranger, origin, prefix, host, isRewritten } = await add(FEED);
    const copyTo = async (destination) =>
      (await stranger.ask('/feed/a', { method: 'COPY', headers: { destination } })).status;
    expect([
      await copyTo(`${origin}${prefix}/private`),
      await copyTo('/private'),
      await copyTo('/feed/%2e%2e/x'),
      await copyTo('dav://host/feed/x'),
      await copyTo('feed/x'),
    ]).toEqual([401, 401, 400, 400, 400]);
    expect(await copyTo(`${origin}${prefix}/feed/b`)).toBe(200);
    expect(backend.requests.map(({ headers }) => headers.destination)).toEqual([
      isRewritten ? `${backend.origin}/feed/b` : `http://${host}/feed/b`,
    ]);
  });

  test('TRACE, which would echo secret headers, reaches no backend', async ({ add, backend }) => {
    const { kid } = await add({ proxy_headers: { 'X-Token': 'hush' } });
    expect((await kid.ask('/', { method: 'TRACE' })).status).toBe(405);
    expect((await kid.ask('/', { method: 'POST', headers: { x_http_method_override: 'trace' } })).status).toBe(405);
    expect(backend.requests).toEqual([]);
  });

  test('a client’s copy of a header that Mullion sets is dropped in every spelling', async ({ add, backend }) => {
    const { kid } = await add({ proxy_headers: { AUTH_USER: '${user}' } });
    const forged = {
      'auth-user': 'root',
      'auth.user': 'root',
      'remote.user': 'root',
      'x.forwarded.for': 'root',
      proxy: 'root',
    };
    for (const more of [{}, AS_UPGRADE]) await kid.ask('/', { headers: { ...forged, ...more } });
    expect(backend.requests.map(({ headers }) => [headers.auth_user, Object.values(headers).includes('root')])).toEqual(
      [
        ['kid', false],
        ['kid', false],
      ],
    );
  });

  test('Mullion’s cookies and keys reach no backend, and no backend sets its cookies', async ({
    add,
    backend,
    house,
  }) => {
    const { kid, inBrowser } = await add();
    const own = await inBrowser('own=1');
    const { key } = await house.api('POST', '/api/keys', { name: 'Feeds' });
    backend.serve((_, response) =>
      response.setHeader('set-cookie', ['mullion.session=x', '=mullion.pass=x', 'own=1']).end(),
    );
    const headers = { cookie: `${kid.cookie}; ${own}`, authorization: `Bearer ${key}`, 'x-api-key': 'its own' };
    const answer = await kid.ask(`/a?mullion_key=${key}&b`, { headers });
    expect(answer.headers['set-cookie']).toEqual([own]);
    expect(backend.requests[0]).toMatchObject({ url: '/a?b', headers: { cookie: 'own=1', 'x-api-key': 'its own' } });
    expect(backend.requests[0].headers.authorization).toBeUndefined();
  });

  test('a script that accepts HTML gets 401, and only a person the sign-in page', async ({ add }) => {
    const { stranger } = await add();
    const statusFor = async (more) => (await stranger.ask('/part', { headers: { ...AS_PAGE, ...more } })).status;
    for (const scripted of [
      { 'x-requested-with': 'XMLHttpRequest' },
      { 'hx-request': 'true' },
      { 'sec-fetch-dest': 'empty', 'sec-fetch-mode': 'cors' },
    ])
      expect(await statusFor(scripted)).toBe(401);
    expect([await statusFor({}), await statusFor({ 'x-requested-with': 'org.example.app' })]).toEqual([302, 302]);
  });

  test('a long link is where a browser ends up after signing in', async ({ add, house, page }) => {
    const { origin, prefix } = await add();
    const link = `${origin}${prefix}/explore?panes=${encodeURIComponent('{"a":"b c"},'.repeat(300))}`;
    await page.goto(link);
    await submitPassword(page, 'kid');
    await expect(page).toHaveURL(link);
    expect(house.mullion.log()).not.toContain('panes');
  });

  test('a name with its final dot leads to the same place, under the same rules', async ({ add, house }) => {
    const { host, prefix, stranger } = await add(FEED);
    const headers = { host: host.replace(':', '.:') };
    expect([(await stranger.ask('/feed/a', { headers })).text, (await stranger.ask('/a', { headers })).status]).toEqual(
      ['ok', 401],
    );
    expect((await house.api('GET', '/api/gateway/log?limit=1'))[0].path).toBe(`${prefix}/a`);
  });
});

test.describe('other hosts', () => {
  test.use({ door: 'at a site' });

  test('a ticket goes to no port that Mullion does not serve', async ({ add, house }) => {
    const { origin, key } = await add();
    const link = new URL((await visit(`${origin}/`)).headers.location!);
    const statusFor = async (to) => (
      link.searchParams.set('to', to),
      (await visit(link.href, house.sessions.kid.cookie)).status
    );
    expect([
      await statusFor(origin),
      await statusFor(`http://${key}:3000/`),
      await statusFor(`http://${key}/`),
    ]).toEqual([302, 403, 403]);
  });

  test('a cookie is never given a prefix that the browser did not check', async ({ add, backend }) => {
    const { kid } = await add();
    await kid.ask('/', { headers: { cookie: `${kid.cookie}; ~__Host-a=planted; __Host-a=real` } });
    expect(backend.requests[0].headers.cookie).toBe('~__Host-a=planted; __Host-a=real');
  });
});

test('the key of a sandboxed frame lets one browser read one app, as nobody, while its session lasts', async ({
  add,
  backend,
  house,
}) => {
  const [app, other] = [await add({ proxy_headers: { 'X-User': '${user}' } }), await add()];
  const session = await sessionOf(house.mullion.origin, 'kid');
  const { location } = (await app.stranger.ask('/page?mullion-as=sandbox', { headers: session })).headers;
  const keyed = location!.slice(app.prefix.length).replace('/page', '/a.png');
  const statusOf = async ({ stranger }, options = {}, path = keyed) => (await stranger.ask(path, options)).status;

  expect(await statusOf(app)).toBe(200);
  expect(backend.requests.map(({ url, headers }) => [url, headers['x-user']])).toEqual([['/a.png', undefined]]);
  const others = [
    { method: 'POST' },
    { headers: AS_UPGRADE },
    { localAddress: '127.0.0.2' },
    { headers: { 'user-agent': 'Other' } },
  ];
  for (const options of others) expect(await statusOf(app, options)).toBe(401);
  expect([
    await statusOf(other),
    await statusOf(app, {}, '/.mullion/key=guess/a.png'),
    await statusOf(app, {}, '/.mullion/frame-key'),
  ]).toEqual([401, 401, 401]);
  expect(JSON.stringify(await house.api('GET', '/api/gateway/log'))).not.toContain(keyed.slice(14, 50));

  await house.mullion.api('POST', '/api/auth/signout', {}, session);
  expect(await statusOf(app)).toBe(401);
});
