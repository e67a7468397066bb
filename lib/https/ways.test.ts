import { expect, test } from 'vitest';
import { tlsSettings } from '../config/settings/tls';
import { weighWays } from './ways';

// Only weighed, and never called.
const PUBLIC = '8.8.8.8';

const weigh = ({ tls = {}, ...facts }) =>
  weighWays({
    domain: 'home.example.com',
    addresses: [PUBLIC],
    httpPort: 80,
    isHttpPortForeign: false,
    tls: tlsSettings.parse(tls),
    ...facts,
  });

test.each([
  ['a public address with port 80 open', {}, 'http'],
  ['a private and a public address', { addresses: ['192.168.1.2', PUBLIC] }, 'http'],
  ['private addresses', { addresses: ['192.168.1.2', 'fd00::2'] }, 'dns'],
  ['an address in the shared range', { addresses: ['100.64.0.2'] }, 'dns'],
  ['no address', { addresses: [] }, 'dns'],
  ['another server on port 80', { isHttpPortForeign: true }, 'dns'],
  ['another port than 80', { httpPort: 8081 }, 'dns'],
  ['no plain listener', { httpPort: undefined }, 'dns'],
  ['a stored DNS provider', { tls: { dns: { provider: 'cloudflare' } } }, 'dns'],
  ['the local CA as the stored issuer', { tls: { issuer: 'internal' } }, 'local'],
  [
    'a CA of one’s own',
    { domain: 'nas.lan', addresses: ['10.0.0.2'], tls: { acme_directory: 'https://ca.lan' } },
    'http',
  ],
])('the proposal for %s', (_, facts, proposed) => {
  expect(weigh(facts).proposed).toBe(proposed);
});

test.each(['nas', 'nas.lan', 'dash.home.arpa', 'nas.local', 'a.internal'])('%s has only the local CA', (domain) => {
  expect(weigh({ domain })).toEqual({ ways: [{ way: 'local' }], proposed: 'local' });
});

test('a private address leaves HTTP on offer with a warning, since public DNS may give another', () => {
  expect(weigh({ addresses: ['192.168.1.2'] }).ways[0]).toEqual({
    way: 'http',
    doubt: expect.stringContaining('private'),
  });
});
