import { expect, test } from 'vitest';
import { nameOfApp } from '../access/hosts/app-ports';
import { siteSchema } from '../config/entities/site';
import { settingsSchema } from '../config/settings';
import { refuseHarm } from './obstacles';

test('a site’s alias is free neither for the dashboard nor for an app', () => {
  const snapshot = {
    settings: settingsSchema.parse({ server: { apps_domain: 'apps.test' } }),
    sites: [siteSchema.parse({ domain: 'a.test', aliases: ['wiki.apps.test'], tls: 'none', respond: 200 })],
    apps: [],
  };
  expect(() => refuseHarm(snapshot, { domain: 'wiki.apps.test' }, [])).toThrow('is taken');
  expect(nameOfApp(snapshot, { slug: 'wiki' }, 'apps.test')).toBeUndefined();
});
