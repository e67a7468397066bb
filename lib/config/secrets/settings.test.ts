import { expect, test } from 'vitest';
import { dnsToTry } from '../../https/dns-to-try';
import { seal } from '../../store/secrets/sealing';
import { settingsSchema } from '../settings';
import { validate } from '../validate';
import { SECRET_MASK } from './mask';
import { publicSettings, restoreSettingSecrets, settingsWithoutSecrets } from './settings';

const DNS = {
  provider: 'rfc2136',
  server: 'ns.test',
  tsig_key_name: 'key',
  tsig_secret: 'hunter2A',
  token: 'hunter2B',
};
const TLS = { acme_directory: 'https://ca.test/one', eab_key_id: 'hunter2C', eab_hmac_key: 'hunter2D', dns: DNS };
const stored = settingsSchema.parse({ server: { tls: TLS } });
const masked = publicSettings(stored).server.tls;

const save = ({ dns = {}, ...tls }) =>
  restoreSettingSecrets({ server: { tls: { ...masked, ...tls, dns: { ...masked.dns, ...dns } } } }, stored);

test('the keys for ACME are sealed, masked, and left out of an export that still loads', () => {
  const exported = settingsWithoutSecrets(stored).settings;
  const sealed = seal(Buffer.alloc(32), 'Setting', JSON.stringify(stored.server), 'server');
  expect(JSON.stringify([masked, exported, sealed])).not.toContain('hunter2');
  expect(settingsSchema.parse(exported).server.tls.dns?.server).toBe('ns.test');
});

test.each([{}, { dns: { server: ' NS.test:53', provider: 'RFC2136' } }, { acme_directory: 'https://CA.test:443/one' }])(
  'a mask stands for its secret after %j',
  (change) => expect(JSON.stringify(save(change)).match(/hunter2/g)).toHaveLength(4),
);

test.each([
  [{ dns: { provider: 'duckdns', tsig_secret: '' } }, 'dns.token'],
  [{ dns: { server: 'other.test' } }, 'dns.tsig_secret'],
  [{ dns: { server: 'ns.test:5353' } }, 'dns.tsig_secret'],
  [{ acme_directory: 'https://ca.test/two' }, 'eab_key_id'],
  [{ acme_directory: '', eab_key_id: 'new' }, 'eab_hmac_key'],
])('a mask does not follow %j', (change, place) => {
  expect(() => save(change)).toThrow(`server.tls.${place} hides a secret that was entered for another address`);
});

test('the guide to HTTPS keeps to the same rule', () => {
  const tryAt = (server) =>
    dnsToTry(
      { way: 'dns', dns: { ...DNS, token: undefined, server, tsig_secret: SECRET_MASK } },
      stored.server.tls.dns,
    );
  expect(tryAt('ns.test').tsig_secret).toBe('hunter2A');
  expect(() => tryAt('other.test')).toThrow(/^dns.tsig_secret hides a secret/);
  expect(() => dnsToTry({ way: 'dns', dns: { provider: 'desec' } }, stored.server.tls.dns)).toThrow(
    'token is required',
  );
});

test.each([
  [{ server: undefined }, 'server is required for RFC 2136'],
  [{ server: 'ns.test:0' }, 'server must be a host name or an IP address'],
  [{ server: '192.0.2.300' }, 'server must be a host name or an IP address'],
  [{ tsig_key_name: 'a..b' }, 'tsig_key_name must be the name of a key'],
  [{ tsig_secret: '"c2VjcmV0";' }, 'tsig_secret must be the key alone'],
  [{ tsig_algorithm: 'hmac-md5' }, 'tsig_algorithm must be one of'],
])('%j is refused with the cause', (change, cause) => {
  expect(() => validate(settingsSchema, { server: { tls: { dns: { ...DNS, ...change } } } })).toThrow(cause);
});
