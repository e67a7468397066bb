import { classOf } from '../../config/api/access-log';
import { hostnameOf } from '../../http/client';
import { whenOver } from '../../http/exchange';
import type { LogFiles } from '../../log/files';
import type { SnapshotSource } from '../../store/snapshot';
import type { Destination, Passage } from '../door';
import { accessLine } from './access-line';
import { AccessLog, type Served } from './access-log';
import { countBodyBytes } from './body-bytes';

/** nginx's code for a client that left before any answer. */
const CLIENT_LEFT = 499;
const BUCKET_SECONDS = [0.005, 0.025, 0.1, 0.25, 1, 2.5, 10, Infinity];

/** Plain numbers, so that counting starts long before prom-client is loaded. */
const emptyTally = () => ({
  open: 0,
  byClass: { '1xx': 0, '2xx': 0, '3xx': 0, '4xx': 0, '5xx': 0 },
  bytes: 0,
  timed: { count: 0, seconds: 0 },
  buckets: BUCKET_SECONDS.map((upTo) => ({ upTo, count: 0 })),
});

export type Tally = ReturnType<typeof emptyTally>;

function addTo(tally: Tally, { status, bytes, ms }: Served): void {
  tally.byClass[classOf(status)]++;
  tally.bytes += bytes;
  // How long a WebSocket stayed open says nothing about speed.
  if (status === 101) return;
  const seconds = ms / 1000;
  tally.timed.count++;
  tally.timed.seconds += seconds;
  for (const bucket of tally.buckets) if (seconds <= bucket.upTo) bucket.count++;
}

/** Each app's and each site's totals since the start, and their latest requests. */
export class Traffic {
  readonly accessLog = new AccessLog();
  private readonly tallies = { app: new Map<string, Tally>(), site: new Map<string, Tally>() };

  constructor(
    store: SnapshotSource,
    private readonly files?: Pick<LogFiles, 'accessFormat' | 'addAccessLine'>,
  ) {
    store.subscribe(({ appsBySlug, sites }) => {
      const { app, site } = this.tallies;
      const domains = new Set(sites.map(({ domain }) => domain));
      for (const slug of app.keys()) if (!appsBySlug.has(slug)) app.delete(slug);
      for (const domain of site.keys()) if (!domains.has(domain)) site.delete(domain);
    });
  }

  of({ kind, key }: Pick<Destination, 'kind' | 'key'>): Tally {
    let tally = this.tallies[kind].get(key);
    if (!tally) this.tallies[kind].set(key, (tally = emptyTally()));
    return tally;
  }

  /** Counts the request when it is over. A WebSocket is one request. */
  record(passage: Passage): void {
    const { request, response, client, destination, upgradeHead } = passage;
    const tally = this.of(destination);
    const startedAt = Date.now();
    const counter = upgradeHead ? undefined : countBodyBytes(passage);
    const isApp = destination.kind === 'app';
    tally.open++;

    whenOver(passage, () => {
      const served: Served = {
        startedAt,
        site: isApp ? hostnameOf(client) : destination.key,
        app: isApp ? destination.key : undefined,
        address: client.address,
        user: passage.identity?.via === 'open' ? undefined : passage.identity?.username,
        method: request.method ?? '',
        path: request.url ?? '',
        status: response.headersSent ? response.statusCode : CLIENT_LEFT,
        ms: Date.now() - startedAt,
        bytes: counter ? counter.bodyBytes : request.socket.bytesWritten,
      };
      tally.open--;
      addTo(tally, served);
      this.accessLog.add(served);
      if (this.files?.accessFormat) this.files.addAccessLine(accessLine(served, passage, this.files.accessFormat));
    });
  }
}
