import { readFileSync } from 'node:fs';
import { expect, test } from '../support';
import { account, PASSWORD } from '../support/sign-in';
import { ask } from '../support/wire';
import { clientOf } from './house';

test('a link works once, for what it was made for, until it expires or is revoked', async ({
  startMullion,
  startBackend,
}) => {
  const { origin: url } = await startBackend(({ headers }, response) => response.end(headers['x-user'] ?? 'nobody'));
  const mullion = await startMullion({
    auth: { method: 'builtin', users: [account('ada', 'admin'), account('ben')] },
    apps: [
      { name: 'Wiki', url, proxy: true, proxy_headers: { 'X-User': '${user}' } },
      { name: 'Diary', url, proxy: true, access: { users: ['cleo'] } },
    ],
  });
  const ada = await clientOf(mullion).signIn('ada');
  const linkFor = async (order: object) => {
    const { id, url } = await ada.call('POST', '/api/links', order);
    return { id, token: url.split('#')[1] };
  };
  const accept = ({ token }, more: object = {}, client = clientOf(mullion)) =>
    client.statusOf('PUT', '/api/auth/link', { token, password: PASSWORD, ...more });

  await test.step('of several at once one wins, and a refused name uses nothing up', async () => {
    const link = await linkFor({ groups: ['family'] });
    expect([
      await accept(link, { username: 'ADA' }),
      await accept(link),
      await accept(link, { username: 'x', password: 'short' }),
    ]).toEqual([409, 400, 400]);
    expect(
      (await Promise.all(['a', 'b', 'c'].map((username) => accept(link, { username, role: 'admin' })))).sort(),
    ).toEqual([204, 403, 403]);
    expect((await ada.call('GET', '/api/users')).filter(({ name_unconfirmed }) => name_unconfirmed)).toMatchObject([
      { role: 'user', groups: ['family'] },
    ]);
  });

  await test.step('a name of one’s own choice counts for no app until an admin confirms it', async () => {
    const cleo = clientOf(mullion);
    await accept(await linkFor({}), { username: 'cleo' }, cleo);
    const seen = async () => [
      (await ask(mullion.port, '/proxy/wiki/', { headers: cleo.headers() })).text,
      await cleo.statusOf('GET', '/proxy/diary/'),
    ];
    expect(await seen()).toEqual(['nobody', 404]);
    await ada.call('PATCH', '/api/users/cleo', { name_unconfirmed: false });
    expect(await seen()).toEqual(['cleo', 200]);
    await accept(await linkFor({ username: 'dan' }), { username: 'root' }, cleo);
    expect((await seen())[0]).toBe('dan');
  });

  await test.step('a reset ends the old sessions, and leaves the second step in place', async () => {
    const [ben, holder] = [await clientOf(mullion).signIn('ben'), clientOf(mullion)];
    await ben.addTotp();
    const [earlier, link] = [await linkFor({ resets: 'ben' }), await linkFor({ resets: 'ben' })];
    expect([
      await accept(earlier),
      await accept(link, { username: 'ada', password: 'another password' }, holder),
    ]).toEqual([403, 204]);
    expect(await Promise.all([ben, holder, ada].map((client) => client.statusOf('GET', '/api/identity')))).toEqual([
      401, 401, 200,
    ]);
    expect(await holder.call('POST', '/api/auth/password', { username: 'ben', password: 'another password' })).toEqual({
      outcome: 'needs_code',
    });
  });

  const [brief, revoked, kept] = [await linkFor({ expires_in: '1s' }), await linkFor({}), await linkFor({})];
  await ada.call('DELETE', `/api/links/${revoked.id}`);
  await expect.poll(async () => (await ada.call('GET', '/api/links')).map(({ id }) => id)).toEqual([kept.id]);
  expect([await accept(brief, { username: 'e' }), await accept(revoked, { username: 'f' })]).toEqual([403, 403]);
  await mullion.restart();
  expect(mullion.log() + readFileSync(`${mullion.dataFolder}/mullion.db`)).not.toContain(kept.token);
  expect(await accept(kept, { username: 'g' })).toBe(204);
});

test('a link ends with its maker’s rights', async ({ startMullion }) => {
  const names = ['ada', 'ben', 'cleo', 'dan'];
  const mullion = await startMullion({
    auth: { method: 'builtin', users: names.map((name) => account(name, 'admin')) },
  });
  const [ada, ...others] = await Promise.all(names.map((name) => clientOf(mullion).signIn(name)));
  const tokens = [];
  for (const [index, order] of [{ role: 'admin' }, { resets: 'ada' }, {}].entries())
    tokens.push((await others[index].call('POST', '/api/links', order)).url.split('#')[1]);

  await ada.call('PATCH', '/api/users/ben', { role: 'power-user' });
  await ada.call('PATCH', '/api/users/ben', { role: 'admin' });
  await ada.call('DELETE', '/api/users/cleo');
  await ada.call('PATCH', '/api/users/dan', { username: 'daniel' });
  expect(
    await Promise.all(tokens.map((token) => clientOf(mullion).statusOf('POST', '/api/auth/link', { token }))),
  ).toEqual([403, 403, 200]);
});

test('opening a dead link, which any site can make a browser do, bans nobody', async ({ startMullion }) => {
  const mullion = await startMullion({
    auth: { method: 'builtin', users: [account('ada', 'admin')], trusted_proxies: ['127.0.0.1'], bans: { after: 1 } },
  });
  const ada = await clientOf(mullion, { 'x-forwarded-for': '203.0.113.9' }).signIn('ada');
  expect(await ada.statusOf('POST', '/api/auth/link', { token: 'made up' })).toBe(403);
  expect(await ada.statusOf('GET', '/api/identity')).toBe(200);
  await ada.send('PUT', '/api/auth/link', { token: 'made up', username: 'x', password: PASSWORD });
  expect(await ada.statusOf('GET', '/api/identity')).toBe(403);
});
