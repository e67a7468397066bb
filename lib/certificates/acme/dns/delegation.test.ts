import { afterAll, expect, test } from 'vitest';
import { launchBind } from '../../../../e2e/support/bind';
import { dnsSettings } from '../../../config/settings/dns';
import { recordNameFor } from './delegation';
import { providerFor } from './providers';

const own = await launchBind({
  'home.test': {
    records: [
      '_acme-challenge.chain CNAME Hop.Proofs.Test.',
      '_acme-challenge.loop CNAME back',
      'back CNAME _acme-challenge.loop',
      '_acme-challenge.long CNAME h0',
      ...Array.from({ length: 9 }, (_, hop) => `h${hop} CNAME h${hop + 1}`),
      '_acme-challenge.odd CNAME -x.proofs.test.',
      '*.wild CNAME me.duckdns.org.',
      '_acme-challenge.wild CNAME end.proofs.test.',
    ],
  },
});
const other = await launchBind({ 'proofs.test': { records: ['hop CNAME end'] }, 'duckdns.org': {} });
afterAll(() => Promise.all([own.stop(), other.stop()]));

async function placeOf(label: string, settings: object) {
  const dns = dnsSettings.parse({ provider: 'cloudflare', resolvers: [own.server, other.server], ...settings });
  return recordNameFor(`_acme-challenge.${label}.home.test`, dns, await providerFor(dns));
}

const HOOK = { provider: 'hook', command: ['true'] };

test.each([
  ['plain', {}, '_acme-challenge.plain.home.test'],
  ['chain', {}, 'end.proofs.test'],
  ['chain', { ...other.dns, resolvers: [own.server] }, 'end.proofs.test'],
  ['chain', { follow_cname: 'never' }, '_acme-challenge.chain.home.test'],
  ['chain', HOOK, '_acme-challenge.chain.home.test'],
  ['chain', { ...HOOK, follow_cname: 'always' }, 'end.proofs.test'],
  ['wild', {}, 'end.proofs.test'],
  ['app.wild', {}, '_acme-challenge.app.wild.home.test'],
  ['app.wild', { follow_cname: 'always' }, 'me.duckdns.org'],
  ['app.wild', { provider: 'duckdns' }, 'me.duckdns.org'],
])('the record for %s goes to its place (%#)', async (label, settings, place) => {
  expect(await placeOf(label, settings)).toBe(place);
});

test.each([
  ['loop', {}, 'loop: _acme-challenge.loop.home.test → back.home.test → _acme-challenge.loop.home.test'],
  ['long', {}, 'More than 8 CNAME records'],
  ['odd', {}, 'leads to no name that can hold a record'],
  ['plain', { provider: 'duckdns' }, 'Make that a CNAME to your name under duckdns.org'],
])('%s is refused with the cause', async (label, settings, cause) => {
  await expect(placeOf(label, settings)).rejects.toThrow(cause);
});
