// A CA follows a CNAME at `_acme-challenge`, so the record belongs where the last one leads.
import { randomBytes } from 'node:crypto';
import system, { Resolver } from 'node:dns/promises';
import type { DnsSettings } from '../../../config/settings/dns';
import type { DnsProvider } from './provider';

const MAX_HOPS = 8;
const NO_RECORD = ['ENOTFOUND', 'ENODATA'];
/** A target comes from outside, and goes into addresses and a hook's arguments. */
const RECORD_NAME = /^(?=.{1,253}$)\w[\w-]{0,62}(?:\.[\w-]{1,63})*$/;

type AliasOf = NonNullable<DnsProvider['aliasOf']>;

const askingAt =
  (servers: string[]): AliasOf =>
  async (name) => {
    const resolver = new Resolver({ timeout: 2000, tries: 2 });
    resolver.setServers(servers);
    const targets = await resolver.resolveCname(name).catch((error: NodeJS.ErrnoException) => {
      if (NO_RECORD.includes(error.code ?? '')) return [];
      throw error;
    });
    return targets[0];
  };

/** The first that can tell decides. A zone's own server refuses names outside it, which is why there are several. */
async function askEach(sources: AliasOf[], name: string): Promise<string | undefined> {
  for (const aliasOf of sources) {
    const answer = await aliasOf(name).then(
      (target) => ({ target }),
      () => undefined,
    );
    if (answer) return answer.target?.toLowerCase();
  }
}

async function follow(start: string, sources: AliasOf[], { pastWildcards }: { pastWildcards: boolean }) {
  const chain = [start];
  for (let name = start; ;) {
    const target = await askEach(sources, name);
    if (!target) return name;
    // `*.example.com CNAME …` answers for any made-up name too. It delegates nothing: a record of its own overrides it.
    const madeUp = name.replace(/^[^.]*/, `_${randomBytes(6).toString('hex')}`);
    if (!pastWildcards && (await askEach(sources, madeUp)) === target) return name;
    if (!RECORD_NAME.test(target)) throw new Error(`The CNAME at ${name} leads to no name that can hold a record.`);
    if (chain.includes(target)) throw new Error(`The CNAME records form a loop: ${[...chain, target].join(' → ')}.`);
    if (chain.push(target) > MAX_HOPS + 1) throw new Error(`More than ${MAX_HOPS} CNAME records follow from ${start}.`);
    name = target;
  }
}

/** A hook may see to a CNAME itself. At DuckDNS nothing can be written under one's own domain, so any CNAME counts. */
const AUTOMATIC: Partial<Record<DnsSettings['provider'], DnsSettings['follow_cname']>> = {
  hook: 'never',
  duckdns: 'always',
};

/** Where the provider is to write the record that the CA will look for at `challengeName`. */
export async function recordNameFor(challengeName: string, dns: DnsSettings, provider: DnsProvider): Promise<string> {
  const { follow_cname: chosen = 'auto', resolvers = [] } = dns;
  const mode = chosen === 'auto' ? AUTOMATIC[dns.provider] : chosen;
  // The machine's own resolver comes last: at home it often has its own idea of the domain.
  const sources = [
    ...resolvers.map((server) => askingAt([server])),
    ...(provider.aliasOf ? [provider.aliasOf] : []),
    askingAt(system.getServers()),
  ];
  const name =
    mode === 'never' ? challengeName : await follow(challengeName, sources, { pastWildcards: mode === 'always' });
  return provider.holderOf?.(name) ?? name;
}
