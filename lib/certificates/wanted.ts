import { hasOwnOrigin } from '../config/dashboard/launch';
import { namesOf } from '../config/entities/site';
import type { Snapshot } from '../store/snapshot';

export type Source = { kind: 'acme' } | { kind: 'internal' } | { kind: 'files'; cert: string; key: string };

export interface Wanted {
  source: Source;
  /** A file, or `internal`. */
  clientCa?: string;
}

/** Stands for the dashboard when it has files of its own but no name. */
export const ANY_NAME = '';

const ownFiles = (cert?: string, key?: string): Source | undefined =>
  cert && key ? { kind: 'files', cert, key } : undefined;

function namesOfIsolatedApps({ apps, settings }: Snapshot): string[] {
  const { apps_domain, gateway_listen, tls } = settings.server;
  // With neither, the apps are served over plain HTTP or by someone else's proxy.
  if (!apps_domain || !(tls.domain || gateway_listen)) return [];
  const isolated = apps.filter((app) => app.enabled && hasOwnOrigin(app, settings.server));
  const allowsWildcard = tls.issuer === 'internal' || tls.dns;
  return isolated.map(({ slug }) => `${allowsWildcard ? '*' : slug}.${apps_domain}`);
}

/** The certificates that a configuration calls for, by host name or wildcard. */
export function wantedCertificates(snapshot: Snapshot): Map<string, Wanted> {
  const { tls } = snapshot.settings.server;
  const automatic: Source = { kind: tls.issuer };
  const wanted = new Map<string, Wanted>(namesOfIsolatedApps(snapshot).map((name) => [name, { source: automatic }]));

  for (const site of snapshot.sites) {
    if (!site.enabled || site.tls === 'none') continue;
    const sources = {
      auto: automatic,
      internal: { kind: 'internal' },
      custom: ownFiles(site.tls_cert, site.tls_key),
    } as const;
    const source = sources[site.tls];
    if (source) for (const name of namesOf(site)) wanted.set(name, { source, clientCa: site.client_ca });
  }

  const dashboard = ownFiles(tls.cert, tls.key) ?? (tls.domain ? automatic : undefined);
  const name = tls.domain ?? ANY_NAME;
  if (dashboard) wanted.set(name, { ...wanted.get(name), source: dashboard });
  return wanted;
}
