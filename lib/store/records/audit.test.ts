import { expect, test } from 'vitest';
import { openTestStore } from '@/test-support/store';

test('the audit log keeps the newest 10,000 entries, as short lines, across a restart', async () => {
  const { store, folder } = await openTestStore();
  for (let index = 1; index <= 10_004; index++) store.audit.record({ event: `event ${index}` });
  store.audit.record({ event: 'last', actor: `a\nb${'c'.repeat(900)}` });
  await store.close();

  const { audit } = (await openTestStore(folder)).store;
  const [last] = await audit.list({ limit: 1 });
  expect(last).toEqual({ id: 10_005, at: expect.any(String), event: 'last', actor: `a?b${'c'.repeat(497)}` });
  expect(await audit.list({ before: 8, limit: 5 })).toMatchObject([{ event: 'event 7' }, { event: 'event 6' }]);
});
