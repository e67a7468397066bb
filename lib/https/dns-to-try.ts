import type { HttpsOrder } from '../config/api/https';
import { refuseField } from '../config/refusal';
import { restoreDnsSecrets } from '../config/secrets/settings';
import { dnsAccess, dnsSettings, type DnsSettings } from '../config/settings/dns';
import { validate } from '../config/validate';
import { fields } from '../config/values/fields';

/** The order's DNS provider with the stored waits and resolvers, or else the stored provider. */
export function dnsToTry({ dns, token }: HttpsOrder, stored?: DnsSettings): DnsSettings {
  const access = dns ?? (token ? { provider: 'cloudflare', token } : undefined);
  if (!access) {
    if (!stored) throw refuseField('invalid', 'token', 'is required');
    return stored;
  }
  const kept = Object.fromEntries(Object.entries(stored ?? {}).filter(([key]) => !(key in dnsAccess)));
  const tried = validate(fields({ dns: dnsSettings }), { dns: { ...kept, ...restoreDnsSecrets(access, stored) } }).dns;
  const secret = tried.provider === 'rfc2136' ? 'tsig_secret' : 'token';
  if (tried.provider !== 'hook' && !tried[secret]) throw refuseField('invalid', `dns.${secret}`, 'is required');
  return tried;
}
