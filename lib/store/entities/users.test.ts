import { describe, expect, test } from 'vitest';
import { findUser } from '../../config';
import { resetPassword } from '../offline/recovery';
import { openTestStore, testFolder } from '@/test-support/store';

const hash = (letter) => `$2b$10$${letter.repeat(53)}`;
const ada = (fields = {}) => ({ username: 'ada', role: 'admin', password_hash: hash('a'), ...fields });
const file = (...users) => ({ auth: { method: 'builtin', users } });
const stored = ({ snapshot }, name = 'ada') => findUser(snapshot.users, name);

describe('users in a config file', () => {
  test('are added, updated and removed like apps', async () => {
    const { store, apply } = await openTestStore();
    await store.createUser({ username: 'mine' });
    await apply(file(ada({ email: 'a@b.test' }), { username: 'bob' }, { username: 'Mine' }));
    await store.updateUser(stored(store).id, { display_name: 'Ada' });
    const { notes } = await apply(file(ada()));
    expect(notes).toEqual(['removed the user "bob"', 'changed email of the user "ada"']);
    expect([...store.snapshot.users.values()]).toMatchObject([{ display_name: 'Ada' }, { username: 'Mine' }]);
    expect(() => apply(file(ada(), { username: 'ADA' }))).toThrow(/auth.users\[1\].username clashes/);
  });

  test('keep a password changed since, until the file changes that hash', async () => {
    const { store, apply } = await openTestStore();
    await apply(file(ada()));
    await store.updateUser(stored(store).id, { password_hash: hash('u') });
    await apply(file(ada({ groups: ['family'] })));
    await apply(file(ada({ password_hash: null })));
    expect(stored(store).password_hash).toBe(hash('u'));
    const { notes } = await apply(file(ada({ password_hash: hash('b') })));
    expect([stored(store).password_hash, notes]).toEqual([hash('b'), ['changed password_hash of the user "ada"']]);
  });

  test('give nothing to someone who chose their name by invitation', async () => {
    const { store, apply } = await openTestStore();
    await store.createUser({ username: 'ada', password_hash: hash('x'), name_unconfirmed: true });
    const { notes } = await apply(file({ username: 'ada', role: 'admin', system: true }));
    expect(stored(store).role).toBe('user');
    expect(notes).toContainEqual(expect.stringContaining('left out the user "ada"'));
  });

  test('are never merged with an OIDC account', async () => {
    const { store, apply } = await openTestStore();
    await store.createUser({ username: 'ada', oidc: { issuer: 'https://id.test', subject: '1' } });
    expect((await apply(file(ada()))).notes).toContainEqual(expect.stringContaining('left out the user "ada"'));
    expect([stored(store).role, stored(store).password_hash]).toEqual(['user', undefined]);
  });
});

test.each([
  [[{ method: 'none', setup_complete: false }], 'none', true],
  [[{ users: [ada()] }], 'builtin', true],
  [[{ setup_complete: true }], 'builtin', false],
  [[{ method: 'none' }, {}], 'builtin', false],
])('after files with the auth %j the method is %s, and set up is %s', async (files, method, setup_complete) => {
  const { store, apply } = await openTestStore();
  for (const auth of files) await apply({ auth });
  expect(store.snapshot.settings.auth).toMatchObject({ method, setup_complete });
});

describe('resetting a password', () => {
  const request = { username: 'ADA', password_hash: hash('n') };

  test('reaches an open store, and clears the second factor and the app passwords', async () => {
    const { store, folder } = await openTestStore();
    const made = { id: crypto.randomUUID(), name: 'Phone', hash: 'h', sites: [], is_two_step: false };
    const app_passwords = [{ ...made, created_at: new Date().toISOString() }];
    await store.createUser(ada({ totp_secret: 'SECRET', recovery_codes: ['code'], app_passwords }));
    await resetPassword(folder, request);
    await expect.poll(() => stored(store).password_hash, { timeout: 10_000 }).toBe(hash('n'));
    expect([stored(store).totp_secret, stored(store).recovery_codes]).toEqual([undefined, []]);
    expect(stored(store).app_passwords).toBeUndefined();
  });

  test('completes the setup once an admin has a password', async () => {
    const { store, folder } = await openTestStore();
    await store.createUser(ada({ password_hash: undefined }));
    expect((await resetPassword(folder, request)).setup_complete).toBe(true);
  });

  test('can add an admin and turn passwords on beside OIDC', async () => {
    const { folder, apply } = await openTestStore();
    const oidc = { issuer_url: 'https://id.test/', client_id: 'a', client_secret: 'kept' };
    await apply({ auth: { method: 'oidc', oidc } });
    await expect(resetPassword(folder, request)).rejects.toThrow(/no user called "ADA".*--admin/);
    const auth = await resetPassword(folder, { ...request, admin: true, enablePassword: true });
    expect(auth).toMatchObject({ method: 'oidc', oidc: { ...oidc, allow_password: true } });
  });

  test('does not take a wrong folder for a new instance', async () => {
    await expect(resetPassword(testFolder(), { ...request, admin: true })).rejects.toThrow(/no Mullion database/);
  });
});
