import { visit } from '../access/other-hosts';
import { expect, test } from '../doors/doors';
import { AS_PAGE, AS_UPGRADE, ask } from '../support/wire';

const FEED = { auth_bypass: [{ path: '/feed/*' }], proxy_headers: { 'X-User': '${user}' } };

for (const door of ['isolated by name', 'isolated on a port'] as const)
  test.describe(door, () => {
    test.use({ door });

    test('an app’s origin is refused at its neighbour, at a shared app and at the dashboard', async ({
      add,
      backend,
      house,
    }) => {
      const [rogue, vault, shared] = [
        await add(),
        await add(),
        await house.api('POST', '/api/apps', { name: door, url: backend.origin, proxy: true }),
      ];
      const atDashboard = (path, options) =>
        ask(house.mullion.port, path, {
          ...options,
          headers: { host: `nas.localhost:${house.mullion.port}`, ...house.sessions.root, ...options.headers },
        });
      for (const origin of [rogue.origin, 'null'])
        for (const options of [
          { headers: { origin } },
          { method: 'POST', headers: { origin } },
          { headers: { ...AS_UPGRADE, origin } },
        ]) {
          expect((await vault.root.ask('/', options)).status).toBe(403);
          expect((await atDashboard(`/proxy/${shared.slug}/`, options)).status).toBe(403);
          if (origin !== 'null' || options.method) expect((await atDashboard('/api/apps', options)).status).toBe(403);
        }
      expect(
        (await vault.root.ask('/', { headers: { 'sec-fetch-site': 'same-site', 'sec-fetch-mode': 'no-cors' } })).status,
      ).toBe(403);
      expect(backend.requests).toEqual([]);
      const own = await vault.root.ask('/', { method: 'POST', headers: { origin: vault.origin } });
      expect([own.status, own.headers['cross-origin-resource-policy']]).toEqual([200, 'same-origin']);
    });

    test('no other page of the host can read it or open its socket, whatever CORS it offers', async ({
      add,
      backend,
    }) => {
      const { kid, stranger, origin } = await add(FEED);
      backend.serve((_, response) => response.writeHead(200, { 'access-control-allow-origin': '*' }).end());
      const headers = { origin: origin.replace(/\d+$/, '9') };
      const answers = [await kid.ask('/', { headers }), await stranger.ask('/feed/a', { headers })];
      expect(answers.map((answer) => answer.headers['access-control-allow-origin'])).toEqual([undefined, '*']);
      const socketFrom = async (more) => (await kid.ask('/', { headers: { ...AS_UPGRADE, ...more } })).status;
      expect([await socketFrom(headers), await socketFrom({ origin })]).toEqual([403, 101]);
    });

    test('under /proxy/ a session is led on, and a bypass rule serves what can run nothing', async ({
      add,
      backend,
      house,
    }) => {
      const { key, origin } = await add(FEED);
      backend.serve((_, response) =>
        response
          .writeHead(200, {
            'content-type': 'text/html',
            'content-security-policy': 'sandbox allow-scripts allow-same-origin',
          })
          .end('<p>'),
      );
      const dashboard = `http://${door.endsWith('name') ? 'dash.home.test' : 'nas.localhost'}:${house.mullion.port}/proxy/${key}`;
      const { cookie } = house.sessions.root;
      const asData = { headers: { accept: '*/*' } };
      for (const [path, options] of [
        ['/a?b', {}],
        ['/a?b', asData],
        ['/feed/a', {}],
      ] as const)
        expect(await visit(dashboard + path, cookie, options)).toMatchObject({
          status: 307,
          headers: { location: origin + path },
        });
      expect(backend.requests).toEqual([]);

      for (const answer of [await visit(`${dashboard}/feed/a`), await visit(`${dashboard}/feed/a`, cookie, asData)])
        expect([answer.status, answer.headers['content-security-policy']]).toEqual([
          200,
          expect.stringMatching(/, sandbox allow-downloads$/),
        ]);
      expect(backend.requests.map(({ headers }) => headers['x-user'])).toEqual([undefined, undefined]);

      backend.serve(({ url }, response) =>
        response.writeHead(200, { 'content-type': url!.endsWith('pdf') ? 'application/pdf' : 'text/html' }).end('%PDF'),
      );
      const pdf = await visit(`${dashboard}/feed/a.pdf`, '', {
        method: 'POST',
        headers: { 'sec-fetch-dest': 'embed' },
      });
      expect([pdf.text, pdf.headers['content-security-policy']]).toEqual(['%PDF', expect.stringContaining('sandbox')]);

      const inBrowser = await visit(`${dashboard}/feed/a`, '', { headers: { 'upgrade-insecure-requests': '1' } });
      expect(inBrowser.headers.location).toBe(`${origin}/feed/a`);
    });

    test('the app is at the root, where Digest sign-in can match the path', async ({ add, backend }) => {
      const { kid, origin, key } = await add();
      backend.serve((_, response) => response.writeHead(302, { location: `${backend.origin}//twice` }).end());
      const authorization = 'Digest uri="/a?b"';
      const { headers } = await kid.ask('/a?b', { headers: { authorization } });
      expect(backend.requests).toMatchObject([
        { url: '/a?b', headers: { authorization, host: new URL(backend.origin).host } },
      ]);
      expect(new URL(headers.location!, origin).href).toBe(`${origin}//twice`);
      expect((await kid.ask(`/proxy/${key}/a`, { headers: AS_PAGE })).headers.location).toBe(`${origin}/a`);
    });

    test('an app that knows of its prefix keeps it', async ({ add, backend }) => {
      const { kid, origin, key } = await add({ proxy_mode: 'prefix' });
      expect((await kid.ask('/.mullion/open/a')).headers.location).toBe(`${origin}/proxy/${key}/a`);
      await kid.ask(`/proxy/${key}/a`);
      expect(backend.requests).toMatchObject([{ url: '/a', headers: { 'x-forwarded-prefix': `/proxy/${key}` } }]);
    });
  });

test.describe('on ports', () => {
  test.use({ door: 'isolated on a port' });

  test('each backend gets its own cookies and no others', async ({ add, backend }) => {
    const [one, two] = [await add(), await add()];
    backend.serve(({ url }, response) =>
      response.writeHead(200, { 'set-cookie': `id=${url!.slice(1)}; Path=/` }).end(),
    );
    const jar = [await one.kid.ask('/one'), await two.kid.ask('/two')].map(
      ({ headers }) => headers['set-cookie']![0].split(';')[0],
    );
    const cookie = [one.kid.cookie, 'id=of-another-service', ...jar].join('; ');
    for (const { kid } of [one, two])
      for (const more of [{}, AS_UPGRADE]) await kid.ask('/', { headers: { cookie, ...more } });
    expect(backend.requests.slice(2).map(({ headers }) => headers.cookie)).toEqual([
      'id=one',
      'id=one',
      'id=two',
      'id=two',
    ]);
  });
});
