import { expect, test } from 'vitest';
import { may } from '../access/decide';
import { openTestStore } from '@/test-support/store';
import { findSite } from './site-table';

test('a site keeps an app’s rules through a rename, and is left to admins once the app is gone', async () => {
  const { store } = await openTestStore();
  const url = 'http://127.0.0.1:9';
  await store.createApp({ name: 'Family Vault', url, allowed_groups: ['parents'] });
  await store.createSite({ domain: 'vault.test', backend_url: url, require_auth: true, app_name: 'family vault' });
  const admitted = () =>
    ['parents', 'kids'].filter((group) =>
      findSite(store.snapshot, 'vault.test').parts[0].destination.guards.every((rules) =>
        may({ role: 'user', groups: [group] }, rules),
      ),
    );

  expect(admitted()).toEqual(['parents']);
  await store.updateApp('family-vault', { name: 'Safe' });
  expect(admitted()).toEqual(['parents']);
  await store.deleteApp('family-vault');
  expect(admitted()).toEqual([]);
});
