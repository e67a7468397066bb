import * as z from 'zod';
import { text } from './fields';
import { hostName } from './host-name';

/** `ns1.example.com`, `192.0.2.1:5353`, `2001:db8::1` or `[2001:db8::1]:53`. */
export function parseNameServer(typed: string): { host: string; port: number } | undefined {
  const [, bracketed, plain, digits = '53'] = /^(?:\[(.+)\]|([^:/]+))(?::(\d+))?$/.exec(typed) ?? [];
  const plainHost = /^[\d.]+$/.test(plain ?? '') ? z.ipv4() : hostName;
  const host = (plain ? plainHost.safeParse(plain) : z.ipv6().safeParse(bracketed ?? typed)).data;
  const port = Number(digits);
  return host && port >= 1 && port <= 65_535 ? { host, port } : undefined;
}

export const nameServer = text(260).refine(
  (typed) => parseNameServer(typed) !== undefined,
  'must be a host name or an IP address, with or without a port, such as ns1.example.com:53',
);
