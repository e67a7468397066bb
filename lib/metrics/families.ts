// Every label comes from the configuration and none from a request, so visitors cannot add series.
import type { Certificates } from '../certificates';
import type { StreamStatus } from '../config/api/streams';
import type { Gateway } from '../gateway';
import type { HealthMonitor } from '../health/monitor';
import { ANYONE } from '../http/identity';
import type { Destination } from '../pipeline/door';
import type { Tally, Traffic } from '../pipeline/records/traffic';
import type { SnapshotSource } from '../store/snapshot';

export interface Sources {
  store: SnapshotSource;
  traffic: Traffic;
  gateway: Gateway;
  streams: { list(): StreamStatus[] };
  health: HealthMonitor;
  certificates: Certificates;
}

interface Sample {
  labels: Record<string, string>;
  value: number;
  metricName?: string;
}

/** In the shape of prom-client's `getMetricsAsJSON`. */
function family(type: 'counter' | 'gauge' | 'histogram', name: string, help: string, values: Sample[]) {
  return { type, name, help, values, aggregator: 'first' };
}

function durations(name: string, labels: Sample['labels'], { buckets, timed }: Tally): Sample[] {
  return [
    ...buckets.map(({ upTo, count }) => ({
      metricName: `${name}_bucket`,
      labels: { ...labels, le: upTo === Infinity ? '+Inf' : String(upTo) },
      value: count,
    })),
    { metricName: `${name}_sum`, labels, value: timed.seconds },
    { metricName: `${name}_count`, labels, value: timed.count },
  ];
}

function trafficFamilies(kind: Destination['kind'], keys: string[], traffic: Traffic) {
  const all = keys.map((key) => ({ labels: { [kind]: key }, tally: traffic.of({ kind, key }) }));
  const duration = `mullion_${kind}_request_duration_seconds`;
  const requests = all.flatMap(({ labels, tally }) =>
    Object.entries(tally.byClass).map(([status, value]) => ({ labels: { ...labels, status }, value })),
  );
  const bytes = all.map(({ labels, tally }) => ({ labels, value: tally.bytes }));
  const times = all.flatMap(({ labels, tally }) => durations(duration, labels, tally));
  const open = all.map(({ labels, tally }) => ({ labels, value: tally.open }));
  return [
    family('counter', `mullion_${kind}_requests_total`, 'Finished requests, by class of status.', requests),
    family('counter', `mullion_${kind}_response_bytes_total`, 'Bytes sent in finished responses.', bytes),
    family('histogram', duration, 'Time to the end of a response, WebSockets left out.', times),
    family('gauge', `mullion_${kind}_open_requests`, 'Requests and WebSockets under way.', open),
  ];
}

function backendFamily(domains: string[], { gateway }: Sources) {
  const values = domains.flatMap((site) =>
    gateway.statusOf(site).backends.map(({ url, up }) => ({ labels: { site, backend: url }, value: Number(up) })),
  );
  return family('gauge', 'mullion_site_backend_up', '0 for a backend that is known to be down, else 1.', values);
}

function streamFamilies({ streams }: Sources) {
  const all = streams.list();
  const by = (key: 'open' | 'connections' | 'refused' | 'bytesIn' | 'bytesOut') =>
    all.map((status) => ({ labels: { stream: status.listen }, value: status[key] }));
  return [
    family('gauge', 'mullion_stream_open_connections', 'Connections under way.', by('open')),
    family('counter', 'mullion_stream_connections_total', 'Connections that were let in.', by('connections')),
    family(
      'counter',
      'mullion_stream_refused_total',
      'Connections from addresses that are not allowed.',
      by('refused'),
    ),
    family('counter', 'mullion_stream_received_bytes_total', 'Bytes from visitors.', by('bytesIn')),
    family('counter', 'mullion_stream_sent_bytes_total', 'Bytes to visitors.', by('bytesOut')),
  ];
}

function appFamily({ store, health }: Sources) {
  const values = store.snapshot.apps.flatMap((app) => {
    const status = health.of(app, ANYONE)?.status ?? 'unknown';
    return status === 'unknown' ? [] : { labels: { app: app.slug }, value: Number(status === 'up') };
  });
  return family('gauge', 'mullion_app_up', 'Whether the last health check passed.', values);
}

function certificateFamily({ certificates }: Sources) {
  const values = certificates
    .list()
    .flatMap(({ domain, expires_at }) =>
      expires_at ? { labels: { domain }, value: Date.parse(expires_at) / 1000 } : [],
    );
  return family('gauge', 'mullion_certificate_expiry_timestamp_seconds', 'When a certificate expires.', values);
}

export function familiesOf(sources: Sources) {
  const { sites, apps } = sources.store.snapshot;
  const domains = sites.filter(({ enabled }) => enabled).map(({ domain }) => domain);
  const slugs = apps.filter(({ enabled, proxy }) => enabled && proxy).map(({ slug }) => slug);
  return [
    ...trafficFamilies('site', domains, sources.traffic),
    ...trafficFamilies('app', slugs, sources.traffic),
    backendFamily(domains, sources),
    ...streamFamilies(sources),
    appFamily(sources),
    certificateFamily(sources),
  ];
}
