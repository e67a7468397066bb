import { once } from 'node:events';
import { WebSocket } from 'ws';
import { passFor } from '../access/other-hosts';
import { PASSWORD, sessionOf } from '../support/sign-in';
import { AS_PAGE, AS_UPGRADE } from '../support/wire';
import { atEveryDoor, expect, test } from './doors';

/** A user of the test's own, since the house's must stay signed in. `cookie` counts at the place. */
async function newcomer(house, { origin, prefix }, fields = {}) {
  const username = `user${++house.count}`;
  await house.api('POST', '/api/users', { username, password: PASSWORD, ...fields });
  const session = await sessionOf(house.mullion.origin, username);
  return { username, session, cookie: prefix ? session.cookie : await passFor(`${origin}/`, session) };
}

const ENDINGS = {
  'signing out': ({ mullion }, { session }) => mullion.api('POST', '/api/auth/signout', {}, session),
  async 'revoking the session'({ mullion, api }, { session }) {
    const [{ id }] = (await mullion.api('GET', '/api/sessions', undefined, session)).body;
    await api('DELETE', `/api/sessions/${id}`);
  },
  'a new password': ({ api }, { username }) => api('PATCH', `/api/users/${username}`, { password: 'another password' }),
  'leaving the group': ({ api }, { username }) => api('PATCH', `/api/users/${username}`, { groups: [] }),
};

atEveryDoor(() => {
  for (const [what, end] of Object.entries(ENDINGS))
    test(`${what} closes that user’s sockets and streams, and no others`, async ({ add, house, backend }) => {
      const place = await add({ allowed_groups: ['family'] });
      const user = await newcomer(house, place, { groups: ['Family'] });
      const headers = { host: place.host, cookie: user.cookie };
      const socket = new WebSocket(`ws://127.0.0.1:${place.port}${place.prefix}/live`, { headers });
      await once(socket, 'open');
      const bystander = await place.root.socket();
      backend.serve((_, response) => response.writeHead(200, { 'content-type': 'text/event-stream' }).write(':\n\n'));
      const stream = await place.stranger.open('/events', { headers });

      await Promise.all([once(socket, 'close'), once(stream.resume(), 'error'), end(house, user)]);
      bystander.send('still here');
      expect(String((await once(bystander, 'message'))[0])).toBe('still here');
      bystander.close();
    });

  test('a rule holds back a user’s requests and upgrades, is audited, and lets an admin pass', async ({
    add,
    house,
    backend,
  }) => {
    const { kid, root, prefix, key } = await add({ allowed_groups: ['parents'] });
    const statusesOf = async (visitor) => [
      (await visitor.ask('/')).status,
      (await visitor.ask('/', { headers: AS_UPGRADE })).status,
    ];
    expect(await statusesOf(kid)).toEqual(prefix ? [404, 404] : [403, 403]);
    expect(backend.requests).toEqual([]);
    expect(await statusesOf(root)).toEqual([200, 101]);
    await expect
      .poll(() => house.api('GET', '/api/audit?event=access.refused'))
      .toContainEqual(expect.objectContaining({ actor: 'kid', address: '127.0.0.1', target: key }));
  });

  test('an upgrade without a session gets 401, even one that accepts HTML', async ({ add, backend }) => {
    const { stranger } = await add();
    expect((await stranger.ask('/', { headers: { ...AS_UPGRADE, ...AS_PAGE } })).status).toBe(401);
    expect(backend.requests).toEqual([]);
  });

  test('a header names the user by every field, and is removed for a key', async ({ add, house, backend }) => {
    const place = await add({
      proxy_headers: { 'X-Who': '${user}|${role}|${email}|${display_name}|${groups}' },
      auth_bypass: [{ path: '/feed', require_api_key: true }],
    });
    const profile = { role: 'power-user', email: 'ann@home.test', display_name: 'Ann B', groups: ['tv', 'family'] };
    const { username, cookie } = await newcomer(house, place, profile);
    const { key } = await house.api('POST', '/api/keys', { name: 'Feeds' });
    for (const credentials of [{ cookie }, { 'x-api-key': key }])
      for (const kind of [{}, AS_UPGRADE])
        await place.stranger.ask('/feed', { headers: { 'x-who': 'root', ...credentials, ...kind } });

    const told = `${username}|power-user|ann@home.test|Ann B|tv,family`;
    expect(backend.requests.map(({ headers }) => headers['x-who'])).toEqual([told, told, undefined, undefined]);
  });

  test('an upgrade takes none of Mullion’s cookies to the backend, and its answer sets none', async ({
    add,
    rawBackend,
  }) => {
    const cookies = ['mullion.session=x', '__Host-mullion.pass=x', 'own=2'].map((line) => `Set-Cookie: ${line}\r\n`);
    const { url, heads } = await rawBackend((_, socket) =>
      socket.write(`HTTP/1.1 101 Go\r\nUpgrade: websocket\r\n${cookies.join('')}\r\n`),
    );
    const { kid, inBrowser } = await add({ url });
    const cookie = `${kid.cookie}; mullion.state=a; ${await inBrowser('own=1')}`;
    const answer = await kid.ask('/', { headers: { ...AS_UPGRADE, cookie } });
    expect(heads[0].match(/^cookie: .*/gim)).toEqual(['Cookie: own=1']);
    expect(answer).toMatchObject({ status: 101, headers: { 'set-cookie': [await inBrowser('own=2')] } });
  });

  test('a request or an upgrade from the page of an app in host mode is refused', async ({ add, house, backend }) => {
    const { kid, origin } = await add();
    const name = `sibling${++house.count}`;
    await house.api('POST', '/api/apps', { name, url: backend.origin, proxy: true, proxy_mode: 'host' });
    const statusesFrom = async (origin) => [
      (await kid.ask('/', { method: 'POST', headers: { origin } })).status,
      (await kid.ask('/', { headers: { ...AS_UPGRADE, origin } })).status,
    ];
    expect(await statusesFrom(`http://${name}.home.test:${house.mullion.port}`)).toEqual([403, 403]);
    expect(await statusesFrom(origin)).toEqual([200, 101]);
  });
});
