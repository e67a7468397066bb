import type { Settings } from '../settings';
import { LETS_ENCRYPT } from '../settings/tls';
import type { Changes } from '../validate';
import { resolveAddress } from '../values/address';
import { isBlank, isRecord } from '../values/fields';
import { parseNameServer } from '../values/name-server';
import { destinationOf, type Destination } from './destination';
import { maskSecret, movedPlaces, omitInto, replaceInAddress, restoreFrom, type Replace } from './places';

const wordOf = (value: unknown) => (typeof value === 'string' ? value.trim().toLowerCase() : '');

/** With its path, since one server may hold several CAs. */
function directoryOf({ acme_directory }: Changes): Destination {
  const directory = isBlank(acme_directory) ? LETS_ENCRYPT : String(acme_directory);
  const url = resolveAddress(directory);
  return [url ? url.origin + url.pathname : directory];
}

const nameServerOf = ({ provider, server }: Changes): Destination => [
  JSON.stringify([wordOf(provider), parseNameServer(wordOf(server))]),
];

/**
 * A path listed here is encrypted when stored, masked in listings and left out of exports. Each has the way to tell from
 * the fields beside it where it is sent.
 */
const SECRETS = new Map<string, (fields: Changes) => Destination>([
  ['auth.api_key_hash', () => []],
  ['auth.bans.crowdsec.key', ({ url }) => destinationOf(url)],
  ['auth.oidc.client_secret', ({ issuer_url }) => destinationOf(issuer_url)],
  // Masked whole, with its address.
  ['health.webhook_url', () => []],
  ['server.tls.eab_key_id', directoryOf],
  ['server.tls.eab_hmac_key', directoryOf],
  ['server.tls.dns.token', ({ provider }) => [wordOf(provider)]],
  ['server.tls.dns.tsig_secret', nameServerOf],
]);

/** Of these, only the credentials and tokens are. */
const ADDRESSES = ['auth.bans.crowdsec.url', 'icons.dashboard_url', 'server.public_url', 'server.tls.acme_directory'];

function replaceSecrets<Fields extends Changes>(fields: Fields, replace: Replace, prefix = ''): Fields {
  const entries = Object.entries(fields).map(([key, value]) => {
    const place = prefix + key;
    if (typeof value === 'string') {
      if (ADDRESSES.includes(place)) return [key, replaceInAddress(value.trim(), place, replace)];
      const destinationIn = SECRETS.get(place);
      return [key, destinationIn ? replace(value, place, () => destinationIn(fields)) : value];
    }
    const leadsToSecret =
      isRecord(value) && [...SECRETS.keys(), ...ADDRESSES].some((path) => path.startsWith(`${place}.`));
    return [key, leadsToSecret ? replaceSecrets(value, replace, `${place}.`) : value];
  });
  return Object.fromEntries(entries.filter(([, value]) => value !== undefined)) as Fields;
}

/** The settings as a browser may see them. */
export const publicSettings = (settings: Settings): Settings => replaceSecrets(settings, maskSecret);

/** The settings as they may be exported, and the places where a secret was left out. */
export function settingsWithoutSecrets<Fields extends Changes>(
  settings: Fields,
): { settings: Fields; omitted: string[] } {
  const omitted: string[] = [];
  return { settings: replaceSecrets(settings, omitInto(omitted)), omitted };
}

/** Puts the stored secrets back where a save holds the mask. */
export const restoreSettingSecrets = (changes: Changes, stored: Settings): Changes =>
  replaceSecrets(
    changes,
    restoreFrom((collect) => replaceSecrets(stored, collect)),
  );

/** The same for a DNS provider that is sent by itself, as `dns`. */
export function restoreDnsSecrets(dns: Changes, stored: Changes = {}): Changes {
  const visit = (fields: Changes, replace: Replace) =>
    replaceSecrets(
      fields,
      (value, place, to) => replace(value, place.replace('server.tls.', ''), to),
      'server.tls.dns.',
    );
  return visit(
    dns,
    restoreFrom((collect) => visit(stored, collect)),
  );
}

/** The places where `next` holds a mask whose secret was entered for another destination. */
export const movedSettingSecrets = (next: Changes, stored: Settings): string[] =>
  movedPlaces(
    (collect) => replaceSecrets(stored, collect),
    (check) => replaceSecrets(next, check),
  );
