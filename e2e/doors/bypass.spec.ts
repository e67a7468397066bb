import { createHash } from 'node:crypto';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { WebSocket } from 'ws';
import { AS_UPGRADE, ask } from '../support/wire';
import { atEveryDoor, expect, test } from './doors';

const KEYED = { auth_bypass: [{ path: '/api/*', require_api_key: true }] };

atEveryDoor(() => {
  test('every part of a bypass rule must hold, for a request and for an upgrade', async ({ add, house }) => {
    const { key } = await house.api('POST', '/api/keys', { name: 'Feeds' });
    const rule = { path: '/feed', methods: ['GET'], require_api_key: true, allowed_ips: ['127.0.0.2'] };
    const { stranger } = await add({ auth_bypass: [rule] });

    for (const [kind, admitted] of [
      [{}, 200],
      [AS_UPGRADE, 101],
    ] as const) {
      const statusWith = async ({ path = '/feed', headers = {}, ...options }) => {
        const all = { ...kind, 'x-api-key': key, ...headers };
        return (await stranger.ask(path, { localAddress: '127.0.0.2', ...options, headers: all })).status;
      };
      expect(await statusWith({})).toBe(admitted);
      for (const fault of [
        { path: '/feed/more' },
        { method: 'POST' },
        { headers: { 'x-http-method-override': 'DELETE' } },
        { headers: { 'x-api-key': 'mullion_wrong' } },
        { localAddress: '127.0.0.1' },
        { headers: { via: '1.1 unlisted' } },
      ])
        expect(await statusWith(fault), JSON.stringify(fault)).toBe(401);
    }
  });

  test('a key counts in each of its three places, and reaches no backend in any', async ({ add, house, backend }) => {
    const { key } = await house.api('POST', '/api/keys', { name: 'Phone' });
    const { stranger } = await add(KEYED);
    const statuses = [];
    for (const kind of [{}, AS_UPGRADE])
      for (const [query, headers] of [
        ['', { 'x-api-key': key, authorization: 'Bearer its-own' }],
        ['', { authorization: `Bearer ${key}` }],
        [`?mullion_key=${key}`, {}],
      ] as const)
        statuses.push((await stranger.ask(`/api/a${query}`, { headers: { ...kind, ...headers } })).status);

    expect(statuses).toEqual([200, 200, 200, 101, 101, 101]);
    expect(JSON.stringify(backend.requests.map(({ url, headers }) => [url, headers]))).not.toContain(key);
    expect(backend.requests.filter(({ headers }) => headers.authorization === 'Bearer its-own')).toHaveLength(2);
  });

  test('revoking a key closes the sockets that it opened', async ({ add, house }) => {
    const { id, key } = await house.api('POST', '/api/keys', { name: 'Phone' });
    const socket = await (await add(KEYED)).stranger.socket(`/api/live?mullion_key=${key}`);
    await Promise.all([once(socket, 'close'), house.api('DELETE', `/api/keys/${id}`)]);
    expect(socket.readyState).toBe(WebSocket.CLOSED);
  });
});

test('a key opens neither the dashboard nor the REST API, and is stored only as a hash', async ({ add, house }) => {
  const { key } = await house.api('POST', '/api/keys', { name: 'Phone' });
  const { stranger } = await add(KEYED);
  const headers = { authorization: `Bearer ${key}` };
  expect((await stranger.ask('/api/a', { headers })).status).toBe(200);
  for (const path of ['/', '/api/apps', '/api/identity', '/api/keys'])
    expect((await ask(house.mullion.port, path, { headers })).status, path).toBe(401);
  expect((await ask(house.mullion.port, '/api/events', { headers: { ...headers, ...AS_UPGRADE } })).status).toBe(401);

  const files = ['mullion.db', 'mullion.db-wal'].map((name) => join(house.mullion.dataFolder, name));
  const stored = files.map((file) => readFileSync(file, 'latin1')).join('');
  expect([key, createHash('sha256').update(key).digest('hex')].map((text) => stored.includes(text))).toEqual([
    false,
    true,
  ]);
});
