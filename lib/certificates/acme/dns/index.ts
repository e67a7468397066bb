import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import * as z from 'zod';
import { expandEnv, toMilliseconds } from '../../../config';
import type { DnsSettings } from '../../../config/settings/dns';
import type { Logger } from '../../../log';
import { writePrivately } from '../../key-files';
import { readJson } from '../files';
import type { Proof } from '../order';
import { cloudflare } from './cloudflare';
import { hook } from './hook';
import { awaitPropagation } from './propagation';
import type { DnsProvider } from './provider';

/** After this long, a record that cannot be removed probably belongs to a provider that is no longer set. */
const GIVE_UP_AFTER = toMilliseconds('7d');

const entrySchema = z.object({ name: z.string(), value: z.string(), addedAt: z.number() });
type Entry = z.output<typeof entrySchema>;

const tokenOf = ({ token = '' }: DnsSettings) => expandEnv(token).trim();

const providerFor = (dns: DnsSettings): DnsProvider => (dns.provider === 'hook' ? hook(dns) : cloudflare(tokenOf(dns)));

/** Why these settings cannot prove the name. */
export function dnsObstacle(domain: string, dns?: DnsSettings): string | undefined {
  if (!dns && domain.startsWith('*')) {
    return 'A wildcard certificate needs a DNS provider. Set one in server.tls.dns, or use the local CA.';
  }
  // Checked here, since fetch would quote a malformed header in its error.
  if (dns?.provider === 'cloudflare' && !/^[!-~]+$/.test(tokenOf(dns))) {
    return 'Cloudflare needs an API token, and server.tls.dns.token is empty or is not one.';
  }
}

/** Publishes challenge records. Each is noted on disk first, so that one left by a crash or an outage is removed later. */
export class DnsRecords {
  private readonly file: string;
  private readonly noted: Set<Entry>;
  private readonly leftOver: Entry[];
  /** When the CA last looked at each record. */
  private readonly checkedAt = new Map<string, number>();

  constructor(
    dataFolder: string,
    private readonly log: Logger,
  ) {
    this.file = join(dataFolder, 'acme', 'dns-records.json');
    this.leftOver = readJson(this.file, z.array(entrySchema)) ?? [];
    this.noted = new Set(this.leftOver);
  }

  proofFor(name: string, dns: DnsSettings, signal: AbortSignal): Proof {
    return {
      type: 'dns-01',
      during: async ({ answer }, validate) => {
        const entry = { name: `_acme-challenge.${name}`, value: answer, addedAt: Date.now() };
        await this.sweep(dns, entry.name);
        this.noted.add(entry);
        this.save();
        try {
          await providerFor(dns).add(entry, signal);
          await awaitPropagation(entry, dns, signal);
          await this.outwaitCache(entry.name, dns, signal);
          await validate().finally(() => this.checkedAt.set(entry.name, performance.now()));
        } finally {
          // Also after a failed `add`, which may have got halfway.
          await this.remove(entry, dns);
        }
      },
    };
  }

  /** Removes what is left over, of one name or of all. */
  async sweep(dns: DnsSettings, name?: string): Promise<void> {
    const entries = this.leftOver.splice(0);
    const isMeant = (entry: Entry) => name === undefined || entry.name === name;
    this.leftOver.push(...entries.filter((entry) => !isMeant(entry)));
    for (const entry of entries.filter(isMeant)) await this.remove(entry, dns);
  }

  /** A name and its wildcard share a record, and the CA's resolver may still hold the value of the one before. */
  private async outwaitCache(name: string, dns: DnsSettings, signal: AbortSignal): Promise<void> {
    const left = (this.checkedAt.get(name) ?? -Infinity) + toMilliseconds(dns.cache_wait) - performance.now();
    if (left > 0) await sleep(left, undefined, { signal });
  }

  private async remove(entry: Entry, dns: DnsSettings): Promise<void> {
    try {
      await providerFor(dns).remove(entry);
    } catch (error) {
      this.log.warn({ record: entry.name, reason: (error as Error).message }, 'Could not remove a TXT record');
      if (Date.now() < entry.addedAt + GIVE_UP_AFTER) return void this.leftOver.push(entry);
    }
    this.noted.delete(entry);
    this.save();
  }

  private save(): void {
    writePrivately(this.file, JSON.stringify([...this.noted]));
  }
}
