import { Agent } from 'node:http';
import { connect } from 'node:net';
import { text } from 'node:stream/consumers';
import { AS_PAGE, AS_UPGRADE } from '../support/wire';
import { atEveryDoor, expect, test } from './doors';

const asBytes = (words: string) => Buffer.from(words).toString('latin1');

atEveryDoor(() => {
  test('a request that offers h2c keeps its body, and the offer goes no further', async ({ add, backend }) => {
    const { kid } = await add();
    backend.serve(async (request, response) => response.end(`${request.headers.upgrade} ${await text(request)}`));
    const headers = { connection: 'Upgrade, HTTP2-Settings', upgrade: 'h2c', 'http2-settings': 'AAMAAABk' };
    for (const framing of [{ 'content-length': 5 }, { 'transfer-encoding': 'chunked' }])
      expect((await kid.ask('/', { method: 'PUT', body: 'hello', headers: { ...headers, ...framing } })).text).toBe(
        'undefined hello',
      );
    expect((await kid.ask('/', { headers })).text).toBe('undefined ');
  });

  test('any other protocol may be switched to, but only the one that was offered', async ({ add, rawBackend }) => {
    const switchTo = (head) => (head.includes('/sly') ? 'h2c' : /^upgrade: (.*)/im.exec(head)![1]);
    const { url } = await rawBackend((head, socket) =>
      socket.write(`HTTP/1.1 101 Go\r\nUpgrade: ${switchTo(head)}\r\n\r\n`),
    );
    const { kid } = await add({ url });
    const hello = {
      method: 'POST',
      headers: { connection: 'upgrade', upgrade: 'h2c, tailscale-control-protocol', 'content-length': 0 },
    };
    expect(await kid.ask('/ts2021', hello)).toMatchObject({
      status: 101,
      headers: { upgrade: 'tailscale-control-protocol' },
    });
    expect((await kid.ask('/sly', hello)).status).toBe(502);
  });

  test('an upgrade that is pipelined behind a request gets its turn', async ({ add }) => {
    const { kid, host, prefix, port } = await add();
    const head = (more) => `GET ${prefix}/ HTTP/1.1\r\nHost: ${host}\r\nCookie: ${kid.cookie}\r\n${more}\r\n`;
    const socket = connect(port, '127.0.0.1');
    let answers = '';
    socket.on('data', (bytes) => (answers += bytes));
    socket.write(
      head('') +
        head(
          Object.entries(AS_UPGRADE)
            .map((pair) => `${pair.join(': ')}\r\n`)
            .join(''),
        ),
    );
    await expect.poll(() => answers.match(/HTTP\/1.1 \d+/g)).toEqual(['HTTP/1.1 200', 'HTTP/1.1 101']);
    socket.destroy();
  });

  test('UTF-8 in a header arrives byte for byte, however the answer is framed', async ({ add, rawBackend }) => {
    const name = asBytes('attachment; filename="Отчёт é.pdf"');
    const ANSWERS = {
      '/counted': `200 OK\r\nContent-Length: 0`,
      '/slow': '200 OK\r\nTransfer-Encoding: chunked',
      '/socket': '101 Go\r\nUpgrade: websocket',
    };
    const { url } = await rawBackend((head, socket) =>
      socket.write(`HTTP/1.1 ${ANSWERS[head.split(' ')[1]]}\r\nContent-Disposition: ${name}\r\n\r\n`, 'latin1'),
    );
    const { kid } = await add({ url });
    for (const path of Object.keys(ANSWERS)) {
      const response = await kid.open(path, { headers: path === '/socket' ? AS_UPGRADE : {} });
      expect(response.destroy().headers['content-disposition'], path).toBe(name);
    }
  });

  test('a connection that NTLM has signed in serves its client, and nobody else', async ({ add, backend }) => {
    const { kid, root } = await add();
    backend.serve(({ headers, socket }, response) => {
      if (headers.authorization === 'NTLM proof' && socket.wasChallenged) socket.user = 'Administrator';
      socket.wasChallenged = headers.authorization === 'NTLM hello';
      response.writeHead(socket.user ? 200 : 401, { 'www-authenticate': 'NTLM' }).end(socket.user ?? 'nobody');
    });
    const agent = new Agent({ keepAlive: true, maxSockets: 1 });
    const post = async (visitor, headers = {}) =>
      (await visitor.ask('/', { agent, method: 'POST', body: 'a', headers })).text;
    const legs = [
      await post(root),
      await post(root, { authorization: 'NTLM hello' }),
      await post(root, { authorization: 'NTLM proof' }),
    ];
    expect([...legs, await post(root)]).toEqual(['nobody', 'nobody', 'Administrator', 'Administrator']);
    // The second shares the client's connection, as behind another proxy.
    expect([(await kid.ask('/')).text, (await kid.ask('/', { agent })).text, (await root.ask('/')).text]).toEqual([
      'nobody',
      'nobody',
      'nobody',
    ]);
    agent.destroy();
  });

  test('a body that the backend does not read is never taken for a request', async ({ add, rawBackend }) => {
    const { url, heads } = await rawBackend((head, socket) =>
      socket[/^connection: close/im.test(head) ? 'end' : 'write']('HTTP/1.1 200 OK\r\nContent-Length: 2\r\n\r\nok'),
    );
    const { stranger } = await add({ url, auth_bypass: [{ path: '/feed' }] });
    const body = 'DELETE /everything HTTP/1.1\r\nHost: a\r\n\r\n';
    for (const method of ['GET', 'POST'])
      for (const more of [{}, { authorization: 'NTLM pretence' }])
        await stranger.ask('/feed', { method, body, headers: { 'content-length': body.length, ...more } });
    await stranger.ask('/feed');
    expect(heads.map((head) => head.split(' ')[1])).toEqual(Array(5).fill('/feed'));
  });

  test('nor is it where the backend asks for NTLM, and a stranger can still sign in', async ({ add, rawBackend }) => {
    const { url, heads } = await rawBackend((head, socket) =>
      socket[/^connection: close/im.test(head) ? 'end' : 'write'](
        'HTTP/1.1 401 No\r\nWWW-Authenticate: NTLM\r\nContent-Length: 0\r\n\r\n',
      ),
    );
    const { stranger } = await add({ url, auth_bypass: [{ path: '/feed' }] });
    const agent = new Agent({ keepAlive: true, maxSockets: 1 });
    const body = 'DELETE /everything HTTP/1.1\r\nHost: a\r\n\r\n';
    await stranger.ask('/feed', { agent });
    for (const authorization of ['NTLM TlRMTVNTUAABAAAA', 'NTLM x'])
      await stranger.ask('/feed', {
        agent,
        method: 'POST',
        body,
        headers: { authorization, 'content-length': body.length },
      });
    await stranger.ask('/feed', { agent });
    agent.destroy();
    expect(heads.map((head) => head.split(' ')[1])).toEqual(Array(4).fill('/feed'));
    expect(heads.map((head) => /^connection: close/im.test(head))).toEqual([false, false, true, false]);
  });

  test('a write that is answered with a redirect to itself over HTTPS is made once', async ({ add, backend }) => {
    const { kid } = await add();
    backend.serve(({ headers, url }, response) =>
      response.writeHead(303, { location: `https://${headers.host}${url}`, 'set-cookie': 'a=1' }).end(),
    );
    const { status, headers } = await kid.ask('/comments', { method: 'POST', body: 'a' });
    expect([status, headers['set-cookie']?.length, backend.requests.length]).toEqual([303, 1, 1]);
  });

  test('a DELETE is sent once, though its connection dies', async ({ add, backend }) => {
    const { kid } = await add();
    await kid.ask('/warm');
    backend.serve(({ socket }) => socket.destroy());
    expect((await kid.ask('/oldest', { method: 'DELETE' })).status).toBe(502);
    expect(backend.requests.map(({ url }) => url)).toEqual(['/warm', '/oldest']);
  });

  test('the refusal of an upload reaches the client, though the backend hangs up on the rest', async ({
    add,
    rawBackend,
  }) => {
    const { url } = await rawBackend((_, socket) =>
      socket.write('HTTP/1.1 413 Too Large\r\nContent-Length: 0\r\n\r\n', () => socket.destroy()),
    );
    const { kid } = await add({ url });
    const agent = new Agent({ keepAlive: true });
    for (let round = 0; round < 10; round++)
      expect((await kid.ask('/', { agent, method: 'POST', body: Buffer.alloc(4 << 20) })).status).toBe(413);
    agent.destroy();
  });

  test('the tag of a body that was compressed or rewritten works in every condition', async ({ add, backend }) => {
    const { kid } = await add();
    backend.serve(({ method, headers }, response) => {
      if (method === 'PUT') return response.end(`${headers['if-match']} ${headers.if}`);
      response.writeHead(headers['if-none-match'] === '"v1"' ? 304 : 200, {
        etag: '"v1"',
        'content-type': 'application/json',
      });
      response.end(JSON.stringify('x'.repeat(3000)));
    });
    const read = (more = {}) => kid.ask('/notes.json', { headers: { 'accept-encoding': 'gzip', ...more } });
    const { etag } = (await read()).headers;
    const save = async (tag) =>
      (await kid.ask('/notes.json', { method: 'PUT', headers: { 'if-match': tag, if: `([${tag}])` } })).text;
    expect(etag).not.toBe('"v1"');
    expect(await read({ 'if-none-match': etag })).toMatchObject({ status: 304, headers: { etag } });
    expect([await save(etag), await save('W/"own"')]).toEqual(['"v1" (["v1"])', 'W/"own" ([W/"own"])']);
  });

  test('a redirect to the backend’s own scheme and port leads to the public address, byte for byte', async ({
    add,
    backend,
  }) => {
    const { kid, origin, prefix } = await add();
    const redirectedTo = async (locationFor) => {
      backend.serve(({ headers }, response) =>
        response.writeHead(301, { location: locationFor(headers.host!.split(':')[0]) }).end(),
      );
      return (await kid.ask('/docs')).headers.location!.replace(origin, '');
    };
    const path = asBytes('/dócs/?a=%2f');
    expect(await redirectedTo((name) => `http://${name}:${backend.port}${path}`)).toBe(prefix + path);
    expect(await redirectedTo(() => backend.origin + path)).toBe(prefix + path);
    expect(await redirectedTo(() => 'http://elsewhere.test/a')).toBe('http://elsewhere.test/a');
  });

  test('a redirect loop ends in a page that names it', async ({ add, backend }) => {
    const place = await add();
    for (const next of [(url) => url, (url) => (url === '/a' ? '/b' : '/a'), (url) => `/a?next=${url.length}${url}`]) {
      backend.serve(({ url }, response) => response.writeHead(302, { location: next(url) }).end());
      expect(await follow(place, '/a')).toMatchObject({
        status: 508,
        text: expect.stringContaining('redirects in a loop'),
      });
    }
  });
});

/** Like many clients, it drops a bare `?`. */
async function follow({ kid, origin, prefix }, path: string) {
  for (let hops = 0; hops < 20; hops++) {
    const answer = await kid.ask(path, { headers: AS_PAGE });
    if (!answer.headers.location) return answer;
    const { pathname, search } = new URL(answer.headers.location, origin);
    path = pathname.slice(prefix.length) + search;
  }
}

for (const door of ['under /proxy/', 'on its own host'] as const)
  test.describe(door, () => {
    test.use({ door });

    test('an app that redirects whoever came by plain HTTP is told otherwise', async ({ add, backend }) => {
      backend.serve(async (request, response) => {
        const { host, origin, 'x-forwarded-proto': scheme } = request.headers;
        if (scheme === 'http') response.writeHead(307, { location: `https://${host}${request.url}` }).end();
        else response.end(`${origin === `https://${host}`} ${await text(request)}`);
      });
      const [read, written] = [await add(), await add()];
      expect((await read.kid.ask('/a', { headers: { origin: read.origin } })).text).toBe('true ');
      const post = () => written.kid.ask('/a', { method: 'POST', body: 'kept', headers: { origin: written.origin } });
      const { status, headers } = await post();
      expect([status, new URL(headers.location, written.origin).href]).toEqual([
        307,
        `${written.origin}${written.prefix}/a`,
      ]);
      expect((await post()).text).toBe('true kept');
    });

    test('a stranger is not told the address of an app that redirects to itself', async ({ add, backend }) => {
      const { stranger } = await add({ auth_bypass: [{ path: '/feed' }] });
      backend.serve(({ headers, url }, response) =>
        response.writeHead(301, { location: `https://${headers.host}${url}` }).end(),
      );
      expect(await stranger.ask('/feed')).toMatchObject({
        status: 502,
        text: expect.stringContaining('reached over HTTPS.'),
      });
    });

    test('browsers at one address do not add up to a loop', async ({ add, backend }) => {
      const { stranger, prefix } = await add({ auth_bypass: [{ path: '/feed' }] });
      backend.serve((_, response) => response.writeHead(302, { location: `${prefix}/feed` }).end());
      for (const browser of 'abcdef')
        expect((await stranger.ask('/feed', { headers: { 'user-agent': browser } })).status).toBe(302);
    });

    test('a landing path that redirects to the root ends in a page that says so', async ({ add, backend }) => {
      const place = await add({ url: `${backend.origin}/old` });
      backend.serve((_, response) => response.writeHead(302, { location: '/' }).end());
      expect(await follow(place, '/')).toMatchObject({ status: 508, text: expect.stringContaining('/old') });
    });
  });

test('a WebDAV client gets addresses that it can use, and may name them again', async ({ add, backend }) => {
  const { kid, prefix } = await add();
  const listing = (start) =>
    `<D:multistatus><D:href>${start}/ann/a,b.ics</D:href><C:data>URL:${backend.origin}/x</C:data></D:multistatus>`;
  let received;
  backend.serve(async (request, response) => {
    received = await text(request);
    response.writeHead(207, { 'content-type': 'application/xml' }).end(listing(''));
  });
  expect((await kid.ask('/ann/', { method: 'REPORT', body: listing(prefix) })).text).toBe(listing(prefix));
  expect(received).toBe(listing(''));
});
