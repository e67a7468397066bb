import { expandEnv } from '../../../config';
import { TOKEN_HOSTS, USUAL_TSIG_ALGORITHM } from '../../../config/dashboard/dns-providers';
import type { DnsSettings } from '../../../config/settings/dns';
import { isBase64 } from '../../../config/values/base64-key';
import type { DnsProvider } from './provider';

const filledIn = (secret = '') => expandEnv(secret).trim();

/** Loads only the provider that is set. */
export async function providerFor(dns: DnsSettings): Promise<DnsProvider> {
  switch (dns.provider) {
    case 'cloudflare':
      return (await import('./cloudflare')).cloudflare(filledIn(dns.token));
    case 'desec':
      return (await import('./desec')).desec(filledIn(dns.token));
    case 'duckdns':
      return (await import('./duckdns')).duckDns(filledIn(dns.token));
    case 'hook':
      return (await import('./hook')).hook(dns);
    case 'rfc2136':
      return (await import('./rfc2136')).rfc2136(dns.server ?? '', {
        name: dns.tsig_key_name ?? '',
        algorithm: dns.tsig_algorithm ?? USUAL_TSIG_ALGORITHM,
        secret: Buffer.from(filledIn(dns.tsig_secret), 'base64'),
      });
  }
}

/** Why these settings cannot prove the name. */
export function dnsObstacle(domain: string, dns?: DnsSettings): string | undefined {
  if (!dns && domain.startsWith('*')) {
    return 'A wildcard certificate needs a DNS provider. Set one in server.tls.dns, or use the local CA.';
  }
  const host = dns && TOKEN_HOSTS[dns.provider];
  // Checked here, since fetch would quote a malformed header in its error.
  if (host && !/^[!-~]+$/.test(filledIn(dns.token))) {
    return `${host} needs an API token, and server.tls.dns.token is empty or is not one.`;
  }
  if (dns?.provider === 'rfc2136' && !isBase64(filledIn(dns.tsig_secret))) {
    return 'RFC 2136 needs a TSIG key, and server.tls.dns.tsig_secret is empty or is not base64.';
  }
}
