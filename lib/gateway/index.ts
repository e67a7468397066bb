import { isDeepStrictEqual } from 'node:util';
import type { Balancer } from '../backend/balancer';
import { toMilliseconds } from '../config';
import type { Traffic } from '../pipeline/records/traffic';
import type { SnapshotSource } from '../store/snapshot';
import { Folder } from './answers/folder';
import { checkBackend } from './check';
import type { Part } from './site-route';
import { siteTableOf } from './site-table';

const CHECKS_AT_ONCE = 8;

interface Parts {
  store: SnapshotSource;
  balancer: Balancer;
  traffic: Traffic;
  dataFolder: string;
}

/** Finds out which of the sites' backends and folders work, and tells how each site is doing. */
export class Gateway {
  private nextCheck: NodeJS.Timeout | 'stopped' | undefined;
  /** Why a root cannot be served, by its path. */
  private rootFaults = new Map<string, string>();

  constructor(private readonly parts: Parts) {
    this.scheduleChecks();
    // A mistyped address shows as down at once, not after an interval.
    void this.checkAll();
    let { sites } = parts.store.snapshot;
    parts.store.subscribe((next) => {
      if (!isDeepStrictEqual(sites, next.sites)) void this.checkAll();
      sites = next.sites;
    });
  }

  stop(): void {
    clearTimeout(this.nextCheck);
    this.nextCheck = 'stopped';
  }

  statusOf(domain: string) {
    const causes = new Map<string, string | undefined>();
    for (const { url, cause } of this.partsOf(domain).flatMap((part) => this.sourcesOf(part)))
      causes.set(url, causes.get(url) ?? cause);
    const { byClass, bytes, open } = this.parts.traffic.of({ kind: 'site', key: domain });
    return {
      backends: [...causes].map(([url, cause]) => ({ url, up: !cause, cause })),
      requests: Object.values(byClass).reduce((sum, count) => sum + count),
      errors: byClass['5xx'],
      bytesOut: bytes,
      open,
    };
  }

  /** The path of a part that has nothing left to answer from, which is empty for the site's own. */
  deadPathOf(domain: string): string | undefined {
    const isDead = ({ answer: { backend_url, root = '' }, destination: { pool } }: Part) =>
      this.rootFaults.has(root) ||
      (backend_url.length > 0 && pool.targets.every((target) => this.parts.balancer.whyDown(target)));
    return this.partsOf(domain).findLast(isDead)?.stem;
  }

  private partsOf(domain: string): Part[] {
    return siteTableOf(this.parts.store.snapshot).get(domain)?.parts ?? [];
  }

  private sourcesOf({ answer: { root }, destination: { pool } }: Part) {
    const backends = pool.targets.map((target) => ({ url: target.server, cause: this.parts.balancer.whyDown(target) }));
    return root ? [...backends, { url: root, cause: this.rootFaults.get(root) }] : backends;
  }

  private scheduleChecks(): void {
    const interval = toMilliseconds(this.parts.store.snapshot.settings.health.interval);
    if (this.nextCheck === 'stopped') return;
    this.nextCheck = setTimeout(() => void this.checkAll().finally(() => this.scheduleChecks()), interval).unref();
  }

  private async checkAll(): Promise<void> {
    const { sites } = this.parts.store.snapshot;
    const parts = sites.flatMap(({ domain, enabled }) => (enabled ? this.partsOf(domain) : []));
    await Promise.all([this.checkBackends(parts), this.checkRoots(parts)]);
  }

  private async checkRoots(parts: Part[]): Promise<void> {
    const { store, dataFolder } = this.parts;
    const faults = new Map<string, string>();
    for (const root of new Set(parts.flatMap(({ answer }) => answer.root ?? []))) {
      const opened = await Folder.open(root, { localPaths: store.snapshot.settings.server.local_paths, dataFolder });
      if (typeof opened === 'string') faults.set(root, opened);
    }
    this.rootFaults = faults;
  }

  /** With health checks off, pools and backends with a check still get theirs: it is how one that was down gets its turn back. */
  private async checkBackends(parts: Part[]): Promise<void> {
    const { store, balancer } = this.parts;
    const { enabled, timeout } = store.snapshot.settings.health;
    const byId = new Map(
      parts.flatMap(({ destination: { key, pool } }) =>
        enabled || pool.check || pool.targets.length > 1
          ? pool.targets.map((target) => [target.id, { key, pool, target }] as const)
          : [],
      ),
    );
    balancer.forgetAllBut(new Set(byId.keys()));
    const waiting = byId.values();

    async function work(): Promise<void> {
      for (const { key, pool, target } of waiting)
        balancer.noteCheck(pool, target, await checkBackend(key, pool, target, toMilliseconds(timeout)));
    }
    await Promise.all(Array.from({ length: CHECKS_AT_ONCE }, work));
  }
}
