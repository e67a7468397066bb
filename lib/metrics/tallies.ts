import { classOf, STATUS_CLASSES } from '../config/api/access-log';
import type { Served } from '../gateway';
import type { SnapshotSource } from '../store/snapshot';

const BUCKET_SECONDS = [0.005, 0.025, 0.1, 0.25, 1, 2.5, 10, Infinity];

const emptyTally = () => ({
  byClass: new Map(STATUS_CLASSES.map((name) => [name, 0])),
  bytes: 0,
  timed: { count: 0, seconds: 0 },
  buckets: BUCKET_SECONDS.map((upTo) => ({ upTo, count: 0 })),
});

export type Tally = ReturnType<typeof emptyTally>;

/** Each site's requests as plain numbers, so that counting starts long before prom-client is loaded. */
export class Tallies {
  private readonly bySite = new Map<string, Tally>();

  constructor(store: SnapshotSource) {
    store.subscribe(({ sites }) => {
      const domains = new Set(sites.map(({ domain }) => domain));
      for (const domain of this.bySite.keys()) if (!domains.has(domain)) this.bySite.delete(domain);
    });
  }

  of(domain: string): Tally {
    const tally = this.bySite.get(domain) ?? emptyTally();
    this.bySite.set(domain, tally);
    return tally;
  }

  add({ site, status, bytes, ms }: Served): void {
    const tally = this.of(site);
    const statusClass = classOf(status);
    tally.byClass.set(statusClass, (tally.byClass.get(statusClass) ?? 0) + 1);
    tally.bytes += bytes;
    // How long a WebSocket stayed open says nothing about speed.
    if (status === 101) return;
    const seconds = ms / 1000;
    tally.timed.count++;
    tally.timed.seconds += seconds;
    for (const bucket of tally.buckets) if (seconds <= bucket.upTo) bucket.count++;
  }
}
