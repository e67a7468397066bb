import { expect, test } from '../support';
import { account, PASSWORD, sessionOf } from '../support/sign-in';
import { ageProofs } from './screen-fixtures';

test('every change to users, keys or sign-in waits for a fresh proof, and other saves do not', async ({
  startMullion,
}) => {
  const mullion = await startMullion({ auth: { method: 'builtin', users: [account('ada', 'admin'), account('ben')] } });
  const session = await sessionOf(mullion.origin, 'ada');
  const call = (method: string, path: string, body?: object) => mullion.api(method, path, body, session);
  const { id } = (await call('POST', '/api/keys', { name: 'Old' })).body;
  await ageProofs(mullion);

  const changes = [
    ['POST', '/api/users', { username: 'cy', password: PASSWORD }],
    ['PATCH', '/api/users/ben', { role: 'admin' }],
    ['DELETE', '/api/users/ben'],
    ['POST', '/api/keys', { name: 'New' }],
    ['DELETE', `/api/keys/${id}`],
    ['PATCH', '/api/settings', { auth: { trusted_networks: ['192.0.2.0/24'] } }],
    ['POST', '/api/account/totp', {}],
    ['DELETE', '/api/account/totp'],
    ['POST', '/api/account/password', { password: 'another password' }],
  ] as [string, string, object?][];
  for (const change of changes) expect((await call(...change)).status, change.join(' ')).toBe(403);
  expect((await call('PATCH', '/api/settings', { server: { title: 'Home' } })).status).toBe(200);

  await call('POST', '/api/account/proof', { password: PASSWORD });
  for (const change of changes) expect((await call(...change)).status, change.join(' ')).toBeLessThan(300);
});
