import { expect, test } from 'vitest';
import { parseConfigFile } from '../file/read';
import { siteSchema } from './site';

const SITE = { domain: 'a.test', backend_url: 'nas:1' };
const faultsOf = (fields) =>
  siteSchema.safeParse({ ...SITE, ...fields }).error?.issues.map(({ path }) => path[0]) ?? [];
const times = (length: number, make) => Array.from({ length }, (_, n) => make(n + 1));

test('by default a site has TLS, checks its backend’s, and counts a rate by the minute', () => {
  expect(siteSchema.parse({ ...SITE, rate_limit: { requests: 5 } })).toMatchObject({
    tls: 'auto',
    backend_skip_tls_verify: false,
    backend_legacy_tls: false,
    rate_limit: { per: '1m' },
  });
});

test.each([{ min_role: 'admin' }, { allowed_groups: ['family'] }])('%j needs require_auth', (rule) => {
  expect([faultsOf(rule), faultsOf({ ...rule, require_auth: true })]).toEqual([['require_auth'], []]);
});

test.each([
  ['backend_url', 20, (n) => `nas:${n}`],
  ['paths', 100, (n) => ({ path: `/p${n}`, backend_url: 'nas:1' })],
])('%s holds up to %i', (key, most, make) => {
  expect([most, most + 1].map((count) => faultsOf({ [key]: times(count, make) }))).toEqual([[], [key]]);
});

test('a config file holds up to 1,000 sites', () => {
  function read(count: number) {
    const gateway_sites = times(count, (n) => ({ ...SITE, domain: `s${n}.test` }));
    return parseConfigFile(Buffer.from(JSON.stringify({ server: { gateway_sites } })), 'f').config;
  }
  expect(read(1000).server.gateway_sites).toHaveLength(1000);
  expect(() => read(1001)).toThrow('gateway_sites');
});
