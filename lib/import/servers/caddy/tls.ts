import ipaddr from 'ipaddr.js';
import type { Changes } from '../../../config/validate';
import { doubtAbout } from './directives';
import { hasPlaceholder, whyUnfilled, type Reading } from './reading';
import { allIn, argumentsOf, optionsOf, type Directive } from './syntax';

/** Caddy's local CA signs for these unasked. */
const INTERNAL_NAME = /(^|\.)localhost$|\.(local|internal|home\.arpa)$/;

export function tellOfDnsProvider(line: Directive, reading: Reading): void {
  const [, name = ''] = line.words;
  const what = `the DNS provider${/^[a-z\d_]{1,20}$/.test(name) ? ` ${name}` : ''}`;
  reading.leaveOut(line, 'set it, with its token, under server.tls.dns', what);
}

function certificateKeys(line: Directive, reading: Reading): Changes | undefined {
  const [first, second] = line.words.slice(1);
  for (const dns of allIn(line.block)) if (dns.words[0] === 'dns') tellOfDnsProvider(dns, reading);
  if (first === 'internal' || argumentsOf(line, 'issuer')[0] === 'internal') return { tls: 'internal' };
  if (first === undefined || second === undefined) return undefined;
  const [tls_cert, tls_key] = [reading.fill(first), reading.fill(second)];
  if (!hasPlaceholder(tls_cert + tls_key)) return { tls: 'custom', tls_cert, tls_key };
  reading.leaveOut(line, whyUnfilled(tls_cert + tls_key));
  return undefined;
}

function clientRule(line: Directive, reading: Reading): { client_ca?: string; doubt?: string } {
  const [mode] = argumentsOf(line, 'mode');
  if (mode === 'request' || mode === 'verify_if_given') return {};
  const pools = optionsOf(line, 'trust_pool').filter(({ words }) => words[1] === 'file');
  const files = [
    ...argumentsOf(line, 'trusted_ca_cert_file'),
    ...pools.flatMap((pool) => [...pool.words.slice(2), ...argumentsOf(pool, 'pem_file')]),
  ];
  const isPlain = line.block?.length === optionsOf(line, 'mode', 'trusted_ca_cert_file').length + pools.length;
  const file = reading.fill(files[0] ?? '');
  if (isPlain && files.length === 1 && !hasPlaceholder(file)) return { client_ca: file };
  return { doubt: 'it asks for client certificates, and a site checks them against one file, its client_ca' };
}

/** `lines` are the `tls` directives of the blocks that cover the name, the closest first. */
export function tlsFor(
  host: string,
  lines: Directive[],
  hasLocalCerts: boolean,
  reading: Reading,
): { keys: Changes; doubt?: string } {
  const own = lines
    .filter((line) => line.words.length > 1 || optionsOf(line, 'dns', 'issuer', 'ca').length > 0)
    .slice(0, 1);
  const isInternal =
    (hasLocalCerts && own.length === 0) || INTERNAL_NAME.test(host) || ipaddr.IPv4.isValidFourPartDecimal(host);
  const keys =
    (own[0] && certificateKeys(own[0], reading)) ??
    (isInternal || (hasLocalCerts && !own[0]?.block) ? { tls: 'internal' } : {});

  const [clientAuth] = lines.flatMap((line) => optionsOf(line, 'client_auth'));
  const [unread] = lines.flatMap((line) => optionsOf(line, 'import'));
  const { client_ca, doubt } = clientAuth ? clientRule(clientAuth, reading) : {};
  return { keys: { ...keys, ...(client_ca && { client_ca }) }, doubt: doubt ?? (unread && doubtAbout(unread)) };
}
