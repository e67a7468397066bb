import { once } from 'node:events';
import { freePort } from '../support/mullion';
import { atEveryDoor, expect, test } from './doors';

atEveryDoor(() => {
  test('requests, refusals and sockets are in the access log and the metrics', async ({ add, house, backend }) => {
    const { kid, stranger, kind, key, prefix } = await add();
    const logged = () => house.api('GET', `/api/gateway/log?${kind}=${key}&text=/seen`);
    backend.serve((_, response) => response.end('héllo'));
    await kid.ask('/seen?token=hush');
    await stranger.ask('/seen/not');
    (await kid.socket('/seen/live')).close();

    await expect.poll(logged).toMatchObject([
      { path: `${prefix}/seen/live`, status: 101, user: 'kid' },
      { path: `${prefix}/seen/not`, status: 401 },
      { path: `${prefix}/seen`, status: 200, user: 'kid', method: 'GET', address: '127.0.0.1', bytes: 6 },
    ]);
    const { key: token } = await house.api('POST', '/api/keys', { name: 'Metrics' });
    const { body } = await house.mullion.api('GET', '/metrics', undefined, { authorization: `Bearer ${token}` });
    for (const status of ['1xx', '2xx', '4xx'])
      expect(body).toContain(`mullion_${kind}_requests_total{${kind}="${key}",status="${status}"} 1\n`);
    expect(body).toContain(`mullion_${kind}_open_requests{${kind}="${key}"} 0\n`);
  });

  test('a failure names the backend to a user, and not to a stranger', async ({ add }) => {
    const dead = `127.0.0.1:${await freePort()}`;
    const { kid, stranger } = await add({ url: dead, auth_bypass: [{ path: '/feed' }] });
    expect(await kid.ask('/feed')).toMatchObject({ status: 502, text: expect.stringContaining(`${dead} was refused`) });
    expect(await stranger.ask('/feed')).toMatchObject({ status: 502, text: expect.not.stringContaining('127.0.0.1') });
  });

  test('an address whose variable is not set is named as the cause', async ({ add }) => {
    const { kid } = await add({ url: '${NOT_SET_ANYWHERE}' });
    expect(await kid.ask('/')).toMatchObject({ status: 502, text: expect.stringContaining('environment variable') });
  });

  for (const [what, end] of Object.entries({
    'disabling it': (place) => place.change({ enabled: false }),
    'deleting it': (place) => place.remove(),
    'a new rule': (place) => place.change({ min_role: 'admin' }),
  }))
    test(`${what} closes its sockets and streams, and no others`, async ({ add, backend }) => {
      const [place, neighbour] = [await add(), await add()];
      const [socket, bystander] = [await place.kid.socket(), await neighbour.kid.socket()];
      backend.serve((_, response) => response.write('endless'));
      const stream = place.kid.ask('/events').catch(({ code }) => code);
      await expect.poll(() => backend.requests.length).toBe(3);

      await Promise.all([once(socket, 'close'), end(place)]);
      expect(await stream).toBe('ECONNRESET');
      bystander.send('still here');
      expect(String((await once(bystander, 'message'))[0])).toBe('still here');
      bystander.close();
    });
});
