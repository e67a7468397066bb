import { randomUUID } from 'node:crypto';
import { expect, test } from 'vitest';
import { openTestStore } from '@/test-support/store';
import { holderOf, newAppPassword } from './app-passwords';

test('a system account’s app passwords count only while the machine is asked', async () => {
  const { store, apply } = await openTestStore();
  await apply({ auth: { method: 'builtin', password_command: ['/bin/false'] } });
  const { hash } = newAppPassword();
  const made = {
    id: randomUUID(),
    name: 'Phone',
    hash,
    sites: [],
    is_two_step: false,
    created_at: new Date().toJSON(),
  };
  const user = await store.createUser({ username: 'ada', system: true, app_passwords: [made] });
  const holder = () => holderOf(store.snapshot, { userId: user.id, id: made.id })[0]?.username;
  expect(holder()).toBe('ada');
  await apply({ auth: { method: 'builtin' } });
  expect(holder()).toBeUndefined();
});
