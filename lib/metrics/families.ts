// Every label comes from the configuration and none from a request, so visitors cannot add series.
import { ANYONE } from '../http/identity';
import type { Services } from '../server/services';
import type { Tallies, Tally } from './tallies';

export type Sources = Pick<Services, 'store' | 'gateway' | 'health' | 'certificates'>;

interface Sample {
  labels: Record<string, string>;
  value: number;
  metricName?: string;
}

const DURATION = 'mullion_site_request_duration_seconds';

/** In the shape of prom-client's `getMetricsAsJSON`. */
function family(type: 'counter' | 'gauge' | 'histogram', name: string, help: string, values: Sample[]) {
  return { type, name, help, values, aggregator: 'first' };
}

function durations(site: string, { buckets, timed }: Tally): Sample[] {
  return [
    ...buckets.map(({ upTo, count }) => ({
      metricName: `${DURATION}_bucket`,
      labels: { site, le: upTo === Infinity ? '+Inf' : String(upTo) },
      value: count,
    })),
    { metricName: `${DURATION}_sum`, labels: { site }, value: timed.seconds },
    { metricName: `${DURATION}_count`, labels: { site }, value: timed.count },
  ];
}

function siteFamilies({ store, gateway }: Sources, tallies: Tallies) {
  const sites = store.snapshot.sites
    .filter(({ enabled }) => enabled)
    .map(({ domain }) => ({ site: domain, tally: tallies.of(domain), status: gateway.statusOf(domain) }));
  const requests = sites.flatMap(({ site, tally }) =>
    [...tally.byClass].map(([status, value]) => ({ labels: { site, status }, value })),
  );
  const bytes = sites.map(({ site, tally }) => ({ labels: { site }, value: tally.bytes }));
  const times = sites.flatMap(({ site, tally }) => durations(site, tally));
  const open = sites.map(({ site, status }) => ({ labels: { site }, value: status.open }));
  const backends = sites.flatMap(({ site, status }) =>
    status.backends.map(({ url, up }) => ({ labels: { site, backend: url }, value: Number(up) })),
  );
  return [
    family('counter', 'mullion_site_requests_total', 'Finished requests, by class of status.', requests),
    family('counter', 'mullion_site_response_bytes_total', 'Bytes sent in finished responses.', bytes),
    family('histogram', DURATION, 'Time to the end of a response, WebSockets left out.', times),
    family('gauge', 'mullion_site_open_requests', 'Requests and WebSockets under way.', open),
    family('gauge', 'mullion_site_backend_up', '0 for a backend that is known to be down, else 1.', backends),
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

export const familiesOf = (sources: Sources, tallies: Tallies) => [
  ...siteFamilies(sources, tallies),
  appFamily(sources),
  certificateFamily(sources),
];
