import * as z from 'zod';
import { duration } from '../values/duration';
import { choice, fields, list, text } from '../values/fields';

export const DNS_PROVIDERS = ['cloudflare', 'hook'] as const;

function isResolver(value: string): boolean {
  const [, bracketed, plain, port = '53'] = /^(?:\[(.+)\]|([\d.]+))(?::(\d+))?$/.exec(value) ?? [];
  const host = plain ? z.ipv4().safeParse(plain) : z.ipv6().safeParse(bracketed ?? value);
  return host.success && Number(port) >= 1 && Number(port) <= 65_535;
}

const resolver = text(64).refine(isResolver, 'must be an IP address, with or without a port, such as 192.0.2.1:53');

/** Who writes the TXT records for ACME's DNS-01 challenge. */
export const dnsSettings = fields({
  provider: choice(DNS_PROVIDERS),
  /** Cloudflare's API token. Optional, so that an export, which leaves it out, still loads. */
  token: text(500).optional(),
  /** The hook's program and its first arguments. Only the config file may set it. */
  command: list(text(1024), 32).optional(),
  command_timeout: duration({ max: '10m' }).default('2m'),
  /** The time a new record gets to spread. With `resolvers`, the wait ends once they all have it. */
  propagation_wait: duration({ min: '0s', max: '1h' }).default('1m'),
  /** Between the CA's checks of one record. Let's Encrypt's resolvers keep an answer for up to a minute. */
  cache_wait: duration({ min: '0s', max: '1h' }).default('65s'),
  resolvers: list(resolver, 8).optional(),
}).refine(({ provider, command }) => provider !== 'hook' || Boolean(command?.length), {
  path: ['command'],
  error: 'is required for a hook, and can be set in the config file only',
});

export type DnsSettings = z.output<typeof dnsSettings>;
