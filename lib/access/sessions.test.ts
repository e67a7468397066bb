import { hashSync } from 'bcryptjs';
import { encode } from 'next-auth/jwt';
import pino from 'pino';
import { expect, onTestFinished, test, vi } from 'vitest';
import { openStore } from '../store/store';
import { testFolder } from '@/test-support/store';
import { openSessions } from './sessions';
import { createSignIn } from './signin';

const HOUR = 3_600_000;
const log = pino({ enabled: false });
const visitor = { address: '192.0.2.1', userAgent: 'test' };

async function signedIn() {
  vi.useFakeTimers({ toFake: ['Date', 'setInterval', 'clearInterval'] });
  const store = await openStore(testFolder(), log);
  const sessions = await openSessions(store, log);
  onTestFinished(async () => {
    await sessions.close();
    await store.close();
    vi.useRealTimers();
  });
  const { id } = await store.createUser({ username: 'member', password_hash: hashSync('password', 4) });
  const signIn = createSignIn({ store, sessions, log, audit: store.audit });
  const session = await signIn.withPassword(visitor, { username: 'member', password: 'password' });
  return { store, sessions, session, id };
}

test('signing in replaces a bcrypt hash, and the session outlives that', async () => {
  const { store, sessions, session, id } = await signedIn();
  await store.updateUser(id, { display_name: 'Member' });
  expect(store.snapshot.users.get(id).password_hash).toMatch(/^\$argon2id\$/);
  expect(sessions.get(session.id)).toBe(session);
});

test('activity extends a session, across a restart too, and idleness ends it', async () => {
  const { store, sessions, session } = await signedIn();
  vi.advanceTimersByTime(23 * HOUR);
  sessions.touch(session);
  await sessions.close();

  vi.advanceTimersByTime(23 * HOUR);
  const [reopened, ended] = [await openSessions(store, log), vi.fn()];
  reopened.onEnd(ended);
  expect(reopened.get(session.id)).toEqual(session);
  vi.advanceTimersByTime(HOUR);
  expect(reopened.get(session.id)).toBeUndefined();
  expect(ended).toHaveBeenCalledOnce();
});

test.each([
  ['its user is deleted', (store, id) => store.deleteUser(id)],
  ['the password is reset', (store, id) => store.updateUser(id, { password_hash: hashSync('other', 4) })],
  ['passwords are no longer offered', (store) => store.updateSettings({ auth: { method: 'none' } })],
])('a session ends when %s', async (_, change) => {
  const { store, sessions, session, id } = await signedIn();
  await change(store, id);
  expect(sessions.get(session.id)).toBeUndefined();
});

test('a cookie is opened once, and a stray one of the same name is passed over', async () => {
  const { sessions, session } = await signedIn();
  const cookie = async (secret) =>
    `mullion.session=${await encode({ secret, salt: 'mullion.session', token: { sub: session.id } })}`;
  const foreign = await cookie('another secret');
  expect(await sessions.fromCookies(foreign)).toBeUndefined();

  const header = `${foreign}; a=b; ${await cookie(sessions.secret)}`;
  expect(await sessions.fromCookies(header)).toBe(session);
  expect(sessions.fromCookies(header)).toBe(session);
});

test('no activity carries a session past its longest life', async () => {
  const { store, sessions, session } = await signedIn();
  await store.updateSettings({ auth: { session_max_life: '2h' } });
  vi.advanceTimersByTime(2 * HOUR - 1);
  sessions.touch(session);
  expect(sessions.get(session.id)).toBe(session);
  vi.advanceTimersByTime(1);
  expect(sessions.get(session.id)).toBeUndefined();
});
