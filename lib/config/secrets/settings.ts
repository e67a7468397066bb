import type { Settings } from '../settings';
import type { Changes } from '../validate';
import { isRecord } from '../values/fields';
import { destinationOf } from './destination';
import { maskSecret, omitInto, replaceInAddress, restoreFrom, type Replace } from './places';

/** A path listed here is encrypted when stored, masked in listings and left out of exports. */
const SECRETS = ['auth.api_key_hash', 'auth.oidc.client_secret', 'health.webhook_url', 'server.tls.dns.token'];

/** Of these, only the credentials and tokens are. */
const ADDRESSES = ['icons.dashboard_url', 'server.public_url', 'server.tls.acme_directory'];

function replaceSecrets<Fields extends Changes>(fields: Fields, replace: Replace, prefix = ''): Fields {
  const entries = Object.entries(fields).map(([key, value]) => {
    const place = prefix + key;
    if (typeof value === 'string') {
      if (ADDRESSES.includes(place)) return [key, replaceInAddress(value.trim(), place, replace)];
      // No setting says where the others go: the DNS token is for Cloudflare alone, and a webhook is masked whole.
      const to = () => destinationOf(place === 'auth.oidc.client_secret' && fields.issuer_url);
      return [key, SECRETS.includes(place) ? replace(value, place, to) : value];
    }
    const leadsToSecret = isRecord(value) && [...SECRETS, ...ADDRESSES].some((path) => path.startsWith(`${place}.`));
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
