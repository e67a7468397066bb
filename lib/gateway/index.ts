import { isDeepStrictEqual } from 'node:util';
import type { Balancer } from '../backend/balancer';
import { explainFailure } from '../backend/failures';
import type { Target } from '../backend/pool';
import { probe } from '../backend/probe';
import { toMilliseconds } from '../config';
import { fillInUser } from '../http/user-fields';
import type { Traffic } from '../pipeline/records/traffic';
import type { SnapshotSource } from '../store/snapshot';
import { siteTableOf } from './site-table';

const CHECKS_AT_ONCE = 8;

/** Asks as a request would, by the site's name and with its headers. Gives why the backend is down, if it is. */
function check(domain: string, { backend, folder, fixedHeaders }: Target, timeoutMs: number): Promise<string | false> {
  const { url, skipTlsVerify, legacyTls } = backend;
  const fixed = fixedHeaders.map(([name, value]) => [name, fillInUser(value, undefined)] as const);
  const headers = { host: domain.replace('*', 'www'), ...Object.fromEntries(fixed) };
  return probe(new URL(`${url.origin}${folder}/`), { headers, timeoutMs, skipTlsVerify, legacyTls }).then(
    ({ status }) => status >= 500 && `It answered ${status}.`,
    (error: unknown) => explainFailure(error, { url, timeoutMs }).cause,
  );
}

/** Finds out which of the sites' backends are up, and tells how each site is doing. */
export class Gateway {
  private nextCheck: NodeJS.Timeout | 'stopped' | undefined;

  constructor(
    private readonly store: SnapshotSource,
    private readonly balancer: Balancer,
    private readonly traffic: Traffic,
  ) {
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

  statusOf(domain: string) {
    const parts = siteTableOf(this.store.snapshot).get(domain)?.parts ?? [];
    const targets = parts.flatMap(({ pool }) => pool.targets);
    const causes = new Map(targets.map(({ id, backend }) => [backend.url.origin, this.balancer.causes.get(id)]));
    const { byClass, bytes, open } = this.traffic.of({ kind: 'site', key: domain });
    return {
      backends: [...causes].map(([url, cause]) => ({ url, up: !cause, cause })),
      requests: Object.values(byClass).reduce((sum, count) => sum + count),
      errors: byClass['5xx'],
      bytesOut: bytes,
      open,
    };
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
    const parts = [...siteTableOf(snapshot).values()].flatMap(({ site, parts }) => (site.enabled ? parts : []));
    const waiting = parts.flatMap(({ key, pool: { targets } }) =>
      enabled || targets.length > 1 ? targets.map((target) => ({ domain: key, target })) : [],
    );
    const causes = new Map<string, string>();

    async function work(): Promise<void> {
      for (let next = waiting.pop(); next; next = waiting.pop()) {
        const cause = await check(next.domain, next.target, timeoutMs);
        if (cause) causes.set(next.target.id, cause);
      }
    }
    await Promise.all(Array.from({ length: CHECKS_AT_ONCE }, work));
    this.balancer.causes = causes;
  }
}
