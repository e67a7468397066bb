// The global options, as far as they bear on sites.
import { doubtAbout } from './directives';
import { orderFrom } from './order';
import { hasPlaceholder, type Reading } from './reading';
import { allIn, argumentsOf, optionsOf, type Directive } from './syntax';
import { tellOfDnsProvider } from './tls';

export interface Options {
  order: string[];
  ports: { http: string; https: string };
  hasLocalCerts: boolean;
  defaultBind: string[];
  /** Whose addresses come from a proxy in front: those of `client_ip`, or of `remote_ip` too. */
  proxied?: 'some' | 'all';
  /** Holds for every site. */
  doubt?: string;
}

const READ =
  /^(order|https?_port|local_certs|default_bind|acme_dns|admin|debug|log|auto_https|persist_config|grace_period)$/;

export function readOptions(block: Directive[], reading: Reading): Options {
  const options = { block };
  for (const line of block)
    if (!READ.test(line.words[0] ?? ''))
      reading.leaveOut(line, "it is a global option, and Mullion's own settings hold");
  for (const line of optionsOf(options, 'acme_dns')) tellOfDnsProvider(line, reading);

  const servers = allIn(optionsOf(options, 'servers')).map(({ words }) => words[0]);
  const unread = block.find(({ words: [name = ''] }) => name === 'import' || hasPlaceholder(name));
  const port = (name: string) => argumentsOf(options, name)[0];
  return {
    order: orderFrom(optionsOf(options, 'order')),
    ports: { http: port('http_port') ?? '80', https: port('https_port') ?? '443' },
    hasLocalCerts:
      optionsOf(options, 'local_certs').length > 0 || argumentsOf(options, 'cert_issuer')[0] === 'internal',
    defaultBind: argumentsOf(options, 'default_bind'),
    proxied: servers.includes('proxy_protocol')
      ? 'all'
      : servers.includes('trusted_proxies') || servers.includes('import')
        ? 'some'
        : undefined,
    doubt: unread && doubtAbout(unread),
  };
}
