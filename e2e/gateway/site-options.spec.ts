import { expect, test } from '../doors/doors';
import { freePort } from '../support/mullion';
import { AS_UPGRADE } from '../support/wire';

test.use({ door: 'at a site' });

async function scraperOf({ api, mullion }) {
  const { key } = await api('POST', '/api/keys', { name: 'Metrics' });
  return async () => (await mullion.api('GET', '/metrics', undefined, { authorization: `Bearer ${key}` })).body;
}

test('a folder in the backend’s address goes in front of paths, and comes off a Location', async ({ add, backend }) => {
  const { kid, origin } = await add({ url: `${backend.origin}/wiki` });
  const redirectedTo = async (location) => {
    backend.serve((_, response) => response.writeHead(302, { location }).end());
    return (await kid.ask('/a?b')).headers.location;
  };
  expect([
    await redirectedTo('/wiki/login'),
    await redirectedTo(`${backend.origin}/wiki/login`),
    await redirectedTo('/wikipedia'),
  ]).toEqual(['/login', `${origin}/login`, '/wikipedia']);
  await kid.ask('/a?b', { headers: AS_UPGRADE });
  await kid.ask('/a?b', { method: 'MOVE', headers: { destination: `${origin}/c` } });
  expect(backend.requests.map(({ url }) => url)).toEqual(Array(5).fill('/wiki/a?b'));
  expect(backend.requests.at(-1)!.headers.destination).toBe(`${origin}/wiki/c`);
});

test('the longest sub-path wins, and only strip_path takes it off', async ({ add, backend }) => {
  const { kid } = await add({
    paths: [
      { path: '/api', backend_url: `${backend.origin}/short` },
      { path: '/api/v2', backend_url: `${backend.origin}/long`, strip_path: true },
    ],
  });
  for (const path of ['/api/v1/a', '/api/v2/a', '/apiary']) await kid.ask(path);
  expect(backend.requests.map(({ url }) => url)).toEqual(['/short/api/v1/a', '/long/a', '/apiary']);
});

test('a WebDAV copy cannot name a path in another part of the site', async ({ add, backend }) => {
  const { kid } = await add({ paths: [{ path: '/files', backend_url: backend.origin, strip_path: true }] });
  const copyTo = async (destination) =>
    (await kid.ask('/files/a', { method: 'COPY', headers: { destination } })).status;
  expect([await copyTo('/static/b'), await copyTo('/files/b')]).toEqual([400, 200]);
});

test('text is compressed under a tag of its own, unless the site is streaming', async ({ add, backend }) => {
  const { kid, change } = await add();
  backend.serve((_, response) =>
    response.writeHead(200, { 'content-type': 'text/plain', etag: '"v1"' }).end('x'.repeat(3000)),
  );
  async function read() {
    const { headers } = await kid.ask('/', { headers: { 'accept-encoding': 'gzip' } });
    return [headers['content-encoding'], headers.etag];
  }
  expect(await read()).toEqual(['gzip', '"v1-mullion"']);
  await change({ streaming: true });
  expect(await read()).toEqual([undefined, '"v1"']);
});

test('the app’s rules against frames stay by default', async ({ add, backend }) => {
  const blockers = { 'x-frame-options': 'DENY', 'content-security-policy': "frame-ancestors 'none'" };
  backend.serve((_, response) => response.writeHead(200, blockers).end());
  expect((await (await add()).kid.ask('/')).headers).toMatchObject(blockers);
});

test('a request that reached a backend goes to no other, however that fails', async ({ add, backend }) => {
  const { kid, remove } = await add({ url: [`${backend.origin}/one`, `${backend.origin}/two`] });
  const posts = () => backend.requests.filter(({ method }) => method === 'POST');
  backend.serve(({ url, socket }, response) =>
    url!.endsWith('/drop') ? socket.destroy() : response.writeHead(url!.endsWith('/fail') ? 503 : 200).end(),
  );
  const post = async (path) => (await kid.ask(path, { method: 'POST' })).status;
  expect([await post('/drop'), await post('/fail'), posts().length]).toEqual([502, 503, 2]);
  // Its checks would go on, to a port that a later test's backend may get.
  await remove();
});

test('addresses are judged first, then the rate, then the sign-in, for upgrades too', async ({ add }) => {
  for (const [headers, admitted] of [
    [{}, 200],
    [AS_UPGRADE, 101],
  ] as const) {
    const { root, stranger, change } = await add();
    await change({ allowed_ips: ['127.0.0.2'], rate_limit: { requests: 2, per: '1h' } });
    const inside = { headers, localAddress: '127.0.0.2' };
    const answers = [
      ...[await root.ask('/', { headers }), await root.ask('/', { headers }), await root.ask('/', { headers })],
      await root.ask('/', { ...inside, headers: { ...headers, via: '1.1 unlisted' } }),
      ...[await root.ask('/', inside), await stranger.ask('/', inside), await stranger.ask('/', inside)],
    ];
    expect(answers.map(({ status }) => status)).toEqual([403, 403, 403, 403, admitted, 401, 429]);
    expect(Number(answers.at(-1)!.headers['retry-after'])).toBeGreaterThan(3000);
  }
});

test('a site’s trusted networks need no sign-in, unless through an unlisted proxy', async ({ add }) => {
  const { stranger } = await add({ trusted_networks: ['127.0.0.2'] });
  const statusWith = async (headers) => (await stranger.ask('/', { localAddress: '127.0.0.2', headers })).status;
  expect([await statusWith(AS_UPGRADE), await statusWith({ 'x-forwarded-for': '127.0.0.2' })]).toEqual([101, 401]);
});

test('the rules of the app that a site names apply at the site', async ({ add, house, backend }) => {
  const name = `vault${++house.count}`;
  await house.api('POST', '/api/apps', { name, url: backend.origin, min_role: 'admin' });
  const { kid, root } = await add({ app_name: name });
  expect([(await kid.ask('/')).status, (await root.ask('/')).status]).toEqual([403, 200]);
});

test('the status counts errors and bytes, and the histogram leaves sockets out', async ({ add, house, backend }) => {
  const { kid, key } = await add();
  backend.serve(({ url }, response) => response.writeHead(url === '/bad' ? 500 : 200).end('four'));
  const status = async () => (await house.api('GET', '/api/gateway')).sites.find(({ domain }) => domain === key);
  const before = await status();
  for (const path of ['/', '/bad']) await kid.ask(path);
  await expect.poll(status).toMatchObject({ requests: before.requests + 2, errors: 1, bytesOut: before.bytesOut + 8 });

  const scrape = await scraperOf(house);
  const socket = await kid.socket();
  expect(await scrape()).toContain(`mullion_site_open_requests{site="${key}"} 1\n`);
  socket.close();
  await expect.poll(scrape).toContain(`mullion_site_requests_total{site="${key}",status="1xx"} 1\n`);
  expect(await scrape()).toContain(
    `mullion_site_request_duration_seconds_count{site="${key}"} ${before.requests + 2}\n`,
  );
});

test('a wildcard is one site in the metrics, and a backend that is down shows as 0', async ({ add, house }) => {
  const dead = `http://127.0.0.1:${await freePort()}`;
  const { stranger, change, key } = await add({ url: dead });
  await change({ domain: `*.${key}`, require_auth: false });
  for (const label of ['a', 'b']) await stranger.ask('/', { headers: { host: `${label}.${key}` } });
  const scrape = await scraperOf(house);
  const body = await scrape();
  expect(body).toContain(`mullion_site_requests_total{site="*.${key}",status="5xx"} 2\n`);
  expect(body).not.toContain(`a.${key}`);
  // The round of checks that the save began may end after a request, and replace what that found.
  await expect
    .poll(() => stranger.ask('/', { headers: { host: `a.${key}` } }).then(scrape))
    .toContain(`mullion_site_backend_up{site="*.${key}",backend="${dead}"} 0\n`);
});
