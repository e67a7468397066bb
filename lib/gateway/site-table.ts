import { ADMINS, type Rules } from '../access/decide';
import type { Guarded } from '../access/gate';
import { findNamedApp, isDashboardName } from '../access/hosts/origins';
import { poolOf } from '../backend/pool';
import { oncePer } from '../basics/once-per';
import { resolveAddress, type Site } from '../config';
import { wildcardOf } from '../config/values/host-name';
import { slugFromName } from '../config/values/slug';
import { headerPairs } from '../http/headers';
import type { Destination } from '../pipeline/door';
import type { Snapshot } from '../store/snapshot';

/** One of a site's `paths`, or the rest of it. */
interface Part extends Destination {
  path: string;
}

export interface SiteRoute {
  site: Site;
  /** Longest path first, ending with the site's own. */
  parts: Part[];
  responseHeaders: [string, string][];
}

/** A renamed app is found by its slug. One that is gone must not take its protection with it. */
function rulesOfApp(wanted: string, { apps, appsBySlug }: Snapshot): Rules {
  const name = wanted.toLowerCase();
  const named = apps.find((app) => app.name.toLowerCase() === name || app.slug === name);
  return named ?? appsBySlug.get(slugFromName(wanted)) ?? ADMINS;
}

/** The site's own rules, and those of the app that it names. */
function guardsOf(site: Site, snapshot: Snapshot): Guarded[] {
  if (!site.require_auth) return [];
  return site.app_name ? [site, { ...rulesOfApp(site.app_name, snapshot), auth_bypass: site.auth_bypass }] : [site];
}

function createRoute(site: Site, snapshot: Snapshot): SiteRoute {
  const guards = guardsOf(site, snapshot);
  const terms = {
    name: site.domain,
    timeout: undefined,
    legacyTls: site.backend_legacy_tls,
    skipTlsVerify: site.backend_skip_tls_verify,
    headers: headerPairs(site.proxy_headers),
  };
  const parts = [...site.paths, { path: '/', strip_path: false, backend_url: site.backend_url }].map((part): Part => ({
    kind: 'site',
    key: site.domain,
    limits: site,
    guards,
    trustedNetworks: site.trusted_networks,
    pool: poolOf(
      part.backend_url.flatMap((address) => resolveAddress(address) ?? []),
      terms,
      snapshot.settings.server,
    ),
    tellsOfClient: site.forwarded_headers,
    path: part.path.replace(/\/?\*?$/, ''),
    strips: part.strip_path ? part.path.replace(/\/?\*?$/, '') : '',
  }));
  parts.sort((a, b) => b.path.length - a.path.length);
  return { site, parts, responseHeaders: headerPairs(site.response_headers) };
}

/** Every site by its domain. Disabled ones are there too, so that a wildcard does not take their place. */
export const siteTableOf = oncePer(
  (snapshot: Snapshot) => new Map(snapshot.sites.map((site) => [site.domain, createRoute(site, snapshot)])),
);

/** The dashboard's own name wins, then a site's exact name, then an app's name, then a wildcard. */
export function findSite(snapshot: Snapshot, hostname: string): SiteRoute | undefined {
  if (snapshot.sites.length === 0 || isDashboardName(hostname, snapshot.settings.server)) return undefined;
  const table = siteTableOf(snapshot);
  const route = table.get(hostname) ?? (findNamedApp(snapshot, hostname) ? undefined : table.get(wildcardOf(hostname)));
  return route?.site.enabled ? route : undefined;
}
