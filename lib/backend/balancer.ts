import { isDeepStrictEqual } from 'node:util';
import { toMilliseconds } from '../config';
import { causeOf, explainFailure } from './failures';
import type { Backend } from '.';
import { probe } from './probe';
import type { SnapshotSource } from '../store/snapshot';
import { siteTableOf, type Pool, type Target } from '../gateway/site-table';

const NEVER_CONNECTED = new Set(['refused', 'unknown-name', 'unreachable']);
const CHECKS_AT_ONCE = 8;

/** Spreads requests over the backends that are up, and finds out which those are. */
export class Balancer {
  /** Why each backend that is down is so, by origin. */
  private causes = new Map<string, string>();
  private nextCheck: NodeJS.Timeout | 'stopped' | undefined;

  constructor(private readonly store: SnapshotSource) {
    this.scheduleChecks();
    // A mistyped address shows as down at once, not after an interval.
    void this.checkAll();
    let { sites } = store.snapshot;
    store.subscribe((next) => {
      if (!isDeepStrictEqual(sites, next.sites)) void this.checkAll();
      sites = next.sites;
    });
  }

  stop(): void {
    clearTimeout(this.nextCheck);
    this.nextCheck = 'stopped';
  }

  causeFor({ url }: Backend): string | undefined {
    return this.causes.get(url.origin);
  }

  /** Tries the next backend only when the last was never reached, so nothing is ever sent twice. */
  async ask<Answer>(pool: Pool, send: (target: Target) => Promise<Answer>): Promise<Answer> {
    const targets = this.inTurn(pool);
    for (const target of targets.slice(0, -1)) {
      try {
        return await this.noting(target, send);
      } catch (error) {
        if (!NEVER_CONNECTED.has(causeOf(error))) throw error;
      }
    }
    return this.noting(targets.at(-1) as Target, send);
  }

  /** Those that are up take turns at being first. Those that are down come last, as they may be back. */
  private inTurn(pool: Pool): Target[] {
    if (pool.targets.length === 1) return pool.targets;
    const up = pool.targets.filter(({ backend }) => !this.causeFor(backend));
    const first = pool.turn++ % (up.length || 1);
    return [...up.slice(first), ...up.slice(0, first), ...pool.targets.filter((target) => !up.includes(target))];
  }

  private async noting<Answer>(target: Target, send: (target: Target) => Promise<Answer>): Promise<Answer> {
    const { backend } = target;
    try {
      const answer = await send(target);
      this.causes.delete(backend.url.origin);
      return answer;
    } catch (error) {
      if (NEVER_CONNECTED.has(causeOf(error)))
        this.causes.set(backend.url.origin, explainFailure(error, backend).cause);
      throw error;
    }
  }

  private scheduleChecks(): void {
    const interval = toMilliseconds(this.store.snapshot.settings.health.interval);
    if (this.nextCheck === 'stopped') return;
    this.nextCheck = setTimeout(() => void this.checkAll().finally(() => this.scheduleChecks()), interval).unref();
  }

  /** Backends that share a pool are checked even with health checks off: it is how one that was down gets its turn back. */
  private async checkAll(): Promise<void> {
    const { snapshot } = this.store;
    const { enabled, timeout } = snapshot.settings.health;
    const timeoutMs = toMilliseconds(timeout);
    const pools = [...siteTableOf(snapshot).values()].flatMap(({ site, pools }) => (site.enabled ? pools : []));
    const waiting = pools.flatMap(({ targets }) => (enabled || targets.length > 1 ? targets : []));
    const causes = new Map<string, string>();

    async function work(): Promise<void> {
      for (let target = waiting.pop(); target; target = waiting.pop()) {
        const { url, skipTlsVerify } = target.backend;
        const cause = await probe(new URL(`${url.origin}${target.folder}/`), { timeoutMs, skipTlsVerify }).then(
          ({ status }) => status >= 500 && `It answered ${status}.`,
          (error: unknown) => explainFailure(error, { url, timeoutMs }).cause,
        );
        if (cause) causes.set(url.origin, cause);
      }
    }
    await Promise.all(Array.from({ length: CHECKS_AT_ONCE }, work));
    this.causes = causes;
  }
}
