import { execFileSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { findProgram } from '../../scripts/lib/system-packages.js';
import { expect, test } from '../support';
import { account } from '../support/sign-in';
import { clientOf } from './house';

const SECRET = 'pässword of the machine';
let folder: string;
test.beforeAll(() => void (folder = mkdtempSync(join(tmpdir(), 'mullion-etc-'))));
test.afterAll(() => rmSync(folder, { recursive: true }));

/** Runs what follows where these accounts exist, each with `SECRET`. The machine's own files are not touched. */
function amongAccounts(...names: string[]): string[] {
  const hash = execFileSync('openssl', ['passwd', '-6', '-stdin'], { input: SECRET, encoding: 'utf8' }).trim();
  const lines = names.map((name, index) => `${name}:x:${61_000 + index}:65534::/nonexistent:/bin/false\n`);
  writeFileSync(join(folder, 'passwd'), readFileSync('/etc/passwd') + lines.join(''));
  writeFileSync(join(folder, 'shadow'), ['root', ...names].map((name) => `${name}:${hash}:19000::::::\n`).join(''), {
    mode: 0o600,
  });
  const mounts = ['passwd', 'shadow'].map((name) => `mount --bind ${folder}/${name} /etc/${name}`).join(' && ');
  return ['unshare', '--mount', 'sh', '-c', `${mounts} && exec "$@"`, 'sh'];
}

test('pwauth lets the machine’s users in, as users, and never root or a name that Mullion keeps', async ({
  startMullion,
}) => {
  test.skip(process.getuid?.() !== 0, 'Only root can lay other accounts over the machine’s.');
  const users = [
    account('ada', 'admin'),
    { username: 'pam-boss', role: 'admin', system: true },
    { username: 'imported', role: 'admin' },
  ];
  const mullion = await startMullion(
    { auth: { method: 'builtin', users, password_command: [findProgram('pwauth')] } },
    { wrapper: amongAccounts('pam-kid', 'pam-boss', 'ada', 'imported') },
  );
  const statusOf = (username: string, password = SECRET) =>
    clientOf(mullion).statusOf('POST', '/api/auth/password', { username, password });
  const refused = [['root'], ['ROOT'], ['ada'], ['imported'], ['pam-kid', `${SECRET}\nmore`], ['pam-kid', 'wrong']];
  for (const [name, password] of refused) expect(await statusOf(name, password), name).toBe(403);

  const [kid, boss] = [
    await clientOf(mullion).signIn('Pam-Kid', SECRET),
    await clientOf(mullion).signIn('pam-boss', SECRET),
  ];
  expect(await kid.call('GET', '/api/account')).toMatchObject({ username: 'pam-kid', role: 'user', kind: 'system' });
  await kid.call('POST', '/api/account/proof', { password: SECRET });
  expect(await kid.statusOf('POST', '/api/account/password', { password: 'one of my own' })).toBe(400);
  const passkey = await kid.addPasskey();
  expect(
    await kid.statusOf('POST', '/api/auth/passkey', passkey.use(await kid.call('POST', '/api/auth/passkey/options'))),
  ).toBe(400);

  await boss.call('PATCH', '/api/users/pam-kid', { role: 'power-user' });
  expect((await (await kid.signIn('pam-kid', SECRET)).call('GET', '/api/identity')).role).toBe('power-user');
  expect(await boss.statusOf('PATCH', '/api/settings', { auth: { password_command: ['/bin/true'] } })).toBe(400);

  await mullion.restart({ config: { auth: { method: 'builtin', users, password_command: ['/no/such/program'] } } });
  expect([await kid.statusOf('GET', '/api/identity'), await statusOf('pam-kid')]).toEqual([401, 503]);
  expect(mullion.log()).toContain('auth.password_command could not check');
});
