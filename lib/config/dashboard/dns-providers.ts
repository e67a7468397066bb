export const DNS_PROVIDERS = ['cloudflare', 'desec', 'duckdns', 'rfc2136', 'hook'] as const;

export type DnsProviderName = (typeof DNS_PROVIDERS)[number];

/** The DNS hosts that take `token`, by the names they go by. */
export const TOKEN_HOSTS: Partial<Record<DnsProviderName, string>> = {
  cloudflare: 'Cloudflare',
  desec: 'deSEC',
  duckdns: 'DuckDNS',
};

/** RFC 8945, section 6, without the truncated ones and MD5, which it forbids. */
export const TSIG_ALGORITHMS = ['hmac-sha1', 'hmac-sha224', 'hmac-sha256', 'hmac-sha384', 'hmac-sha512'] as const;

export const USUAL_TSIG_ALGORITHM = 'hmac-sha256';
