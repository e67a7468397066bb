import { Resolver } from 'node:dns/promises';
import { setTimeout as sleep } from 'node:timers/promises';
import { toMilliseconds } from '../../../config';
import type { DnsSettings } from '../../../config/settings/dns';
import type { TxtRecord } from './provider';

const PAUSE = 2000;

async function isKnownTo(server: string, { name, value }: TxtRecord): Promise<boolean> {
  const resolver = new Resolver({ timeout: PAUSE, tries: 1 });
  resolver.setServers([server]);
  const records = await resolver.resolveTxt(name).catch(() => []);
  return records.some((parts) => parts.join('') === value);
}

/** The machine's own resolver is never asked: at home it often has its own idea of the domain. */
export async function awaitPropagation(record: TxtRecord, dns: DnsSettings, signal: AbortSignal): Promise<void> {
  const { resolvers = [], propagation_wait: wait } = dns;
  if (resolvers.length === 0) return sleep(toMilliseconds(wait), undefined, { signal });
  const deadline = Date.now() + toMilliseconds(wait);
  for (;;) {
    const known = await Promise.all(resolvers.map((server) => isKnownTo(server, record)));
    const behind = resolvers.filter((_, index) => !known[index]);
    if (behind.length === 0) return;
    if (Date.now() >= deadline) {
      throw new Error(`The TXT record ${record.name} did not reach ${behind.join(', ')} within ${wait}.`);
    }
    await sleep(PAUSE, undefined, { signal });
  }
}
