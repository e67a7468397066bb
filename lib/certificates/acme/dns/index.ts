import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import * as z from 'zod';
import { toMilliseconds } from '../../../config';
import type { DnsSettings } from '../../../config/settings/dns';
import type { Logger } from '../../../log';
import { writePrivately } from '../../key-files';
import { readJson } from '../files';
import type { Proof } from '../order';
import { turnsBySubject } from '../turns';
import { recordNameFor } from './delegation';
import { awaitPropagation } from './propagation';
import { providerFor } from './providers';

/** After this long, a record that cannot be removed probably belongs to a provider that is no longer set. */
const GIVE_UP_AFTER = toMilliseconds('7d');

const entrySchema = z.object({ name: z.string(), value: z.string(), addedAt: z.number() });
type Entry = z.output<typeof entrySchema>;

/** Publishes challenge records. Each is noted on disk first, so that one left by a crash or an outage is removed later. */
export class DnsRecords {
  private readonly file: string;
  private readonly noted: Set<Entry>;
  private readonly leftOver: Entry[];
  /** When the CA last looked at each record. */
  private readonly checkedAt = new Map<string, number>();
  /** Several names may lead to one record, and some DNS hosts keep only one value for it. */
  private readonly inTurn = turnsBySubject();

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
        const provider = await providerFor(dns);
        const recordName = await recordNameFor(`_acme-challenge.${name}`, dns, provider);
        await this.inTurn(recordName, async () => {
          signal.throwIfAborted();
          const entry = { name: recordName, value: answer, addedAt: Date.now() };
          await this.removeLeftOver(recordName, dns);
          this.noted.add(entry);
          this.save();
          try {
            await provider.add(entry, signal);
            await awaitPropagation(entry, dns, signal);
            await this.outwaitCache(entry.name, dns, signal);
            await validate().finally(() => this.checkedAt.set(entry.name, performance.now()));
          } finally {
            // Also after a failed `add`, which may have got halfway.
            await this.remove(entry, dns, signal);
          }
        });
      },
    };
  }

  /** Removes all that is left over. */
  async sweep(dns: DnsSettings): Promise<void> {
    for (const name of new Set(this.leftOver.map((entry) => entry.name))) {
      await this.inTurn(name, () => this.removeLeftOver(name, dns));
    }
  }

  private async removeLeftOver(name: string, dns: DnsSettings): Promise<void> {
    const entries = this.leftOver.splice(0);
    this.leftOver.push(...entries.filter((entry) => entry.name !== name));
    for (const entry of entries) if (entry.name === name) await this.remove(entry, dns);
  }

  /** A name and its wildcard share a record, and the CA's resolver may still hold the value of the one before. */
  private async outwaitCache(name: string, dns: DnsSettings, signal: AbortSignal): Promise<void> {
    const left = (this.checkedAt.get(name) ?? -Infinity) + toMilliseconds(dns.cache_wait) - performance.now();
    if (left > 0) await sleep(left, undefined, { signal });
  }

  private async remove(entry: Entry, dns: DnsSettings, signal?: AbortSignal): Promise<void> {
    try {
      await (await providerFor(dns)).remove(entry, signal);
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
