import * as z from 'zod';
import { DNS_PROVIDERS, TSIG_ALGORITHMS } from '../dashboard/dns-providers';
import { base64Key } from '../values/base64-key';
import { duration } from '../values/duration';
import { choice, fields, list, text } from '../values/fields';
import { nameServer } from '../values/name-server';

function isResolver(value: string): boolean {
  const [, bracketed, plain, port = '53'] = /^(?:\[(.+)\]|([\d.]+))(?::(\d+))?$/.exec(value) ?? [];
  const host = plain ? z.ipv4().safeParse(plain) : z.ipv6().safeParse(bracketed ?? value);
  return host.success && Number(port) >= 1 && Number(port) <= 65_535;
}

const resolver = text(64).refine(isResolver, 'must be an IP address, with or without a port, such as 192.0.2.1:53');

const keyName = text(253).regex(/^[\w-]{1,63}(?:\.[\w-]{1,63})*\.?$/, 'must be the name of a key, such as mullion');

/** The provider, and how to get in there. Secrets are optional, so that an export, which leaves them out, still loads. */
export const dnsAccess = {
  provider: choice(DNS_PROVIDERS),
  /** For Cloudflare, deSEC or DuckDNS. */
  token: text(500).optional(),
  /** The name server that takes RFC 2136 updates. */
  server: nameServer.optional(),
  tsig_key_name: keyName.optional(),
  tsig_algorithm: choice(TSIG_ALGORITHMS).optional(),
  tsig_secret: base64Key.optional(),
};

/** Who writes the TXT records for ACME's DNS-01 challenge. */
export const dnsSettings = fields({
  ...dnsAccess,
  /** The hook's program and its first arguments. Only the config file may set it. */
  command: list(text(1024), 32).optional(),
  command_timeout: duration({ max: '10m' }).default('2m'),
  /** The time a new record gets to spread. With `resolvers`, the wait ends once they all have it. */
  propagation_wait: duration({ min: '0s', max: '1h' }).default('1m'),
  /** Between the CA's checks of one record. Let's Encrypt's resolvers keep an answer for up to a minute. */
  cache_wait: duration({ min: '0s', max: '1h' }).default('65s'),
  resolvers: list(resolver, 8).optional(),
  /** Whether the record is written where a CNAME at `_acme-challenge` leads. Absent means `auto`. */
  follow_cname: choice(['auto', 'always', 'never']).optional(),
}).superRefine((dns, context) => {
  const complain = (key: string, message: string) => context.addIssue({ code: 'custom', path: [key], message });
  if (dns.provider === 'hook' && !dns.command?.length) {
    complain('command', 'is required for a hook, and can be set in the config file only');
  }
  for (const key of ['server', 'tsig_key_name'] as const) {
    if (dns.provider === 'rfc2136' && !dns[key]) complain(key, 'is required for RFC 2136');
  }
});

export type DnsSettings = z.output<typeof dnsSettings>;
