import { findNamedApp, isDashboardName } from '../access/hosts/origins';
import { oncePer } from '../basics/once-per';
import { namesOf } from '../config/entities/site';
import { wildcardOf } from '../config/values/host-name';
import type { Snapshot } from '../store/snapshot';
import { createRoute, type SiteRoute } from './site-route';

/** Every site by each of its names. Disabled ones are there too, so that a wildcard does not take their place. */
export const siteTableOf = oncePer((snapshot: Snapshot) => {
  const routes = snapshot.sites.map((site) => createRoute(site, snapshot));
  return new Map(routes.flatMap((route) => namesOf(route.site).map((name) => [name, route])));
});

/** The dashboard's own name wins, then a site's exact name, then an app's name, then a wildcard. */
export function findSite(snapshot: Snapshot, hostname: string): SiteRoute | undefined {
  if (snapshot.sites.length === 0 || isDashboardName(hostname, snapshot.settings.server)) return undefined;
  const table = siteTableOf(snapshot);
  const route = table.get(hostname) ?? (findNamedApp(snapshot, hostname) ? undefined : table.get(wildcardOf(hostname)));
  return route?.site.enabled ? route : undefined;
}
