import { expect, test } from 'vitest';
import { openTestStore } from '@/test-support/store';
import { findSite } from './site-table';

test('a wildcard stands for one label, and yields to exact names, disabled or not, and to the dashboard', async () => {
  const { store, apply } = await openTestStore();
  const sites = [{ domain: '*.home.test' }, { domain: 'wiki.home.test' }, { domain: 'off.home.test', enabled: false }];
  const gateway_sites = sites.map((site) => ({ ...site, backend_url: '127.0.0.1:9' }));
  await apply({ server: { public_url: 'http://dash.home.test', gateway_sites } });
  const siteAt = (name) => findSite(store.snapshot, name)?.site.domain;

  expect(['any.home.test', 'wiki.home.test'].map(siteAt)).toEqual(['*.home.test', 'wiki.home.test']);
  for (const name of ['home.test', 'a.b.home.test', 'off.home.test', 'dash.home.test'])
    expect(siteAt(name), name).toBeUndefined();
});
