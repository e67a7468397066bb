import type { RateLimiterMemory } from 'rate-limiter-flexible';
import { networkOf } from '../http/networks';
import { toMilliseconds, type Site } from '../config';

/** Counts each client's requests to the sites that have a `rate_limit`. Counts outlast saves that keep the limit. */
export class RateLimits {
  private readonly byDomain = new Map<string, { rule: string; limiter: RateLimiterMemory }>();
  private library: Promise<typeof RateLimiterMemory> | undefined;

  /** How many seconds the client must wait, or 0. */
  async waitFor({ domain, rate_limit }: Site, address: string): Promise<number> {
    if (!rate_limit) return 0;
    const Limiter = await (this.library ??= import('rate-limiter-flexible').then((loaded) => loaded.RateLimiterMemory));
    const { requests, per } = rate_limit;
    const rule = `${requests}/${per}`;
    let entry = this.byDomain.get(domain);
    if (entry?.rule !== rule) {
      entry = { rule, limiter: new Limiter({ points: requests, duration: toMilliseconds(per) / 1000 }) };
      this.byDomain.set(domain, entry);
    }
    return entry.limiter.consume(networkOf(address)).then(
      () => 0,
      ({ msBeforeNext }: { msBeforeNext: number }) => Math.ceil(msBeforeNext / 1000) || 1,
    );
  }
}
