import { ADMINS, type Rules } from '../access/decide';
import { expandEnv, resolveAddress, toMilliseconds, type Site } from '../config';
import { wildcardOf } from '../config/values/host-name';
import { slugFromName } from '../config/values/slug';
import { backendAt, basicAuthorization, type Backend } from '../backend';
import type { Snapshot } from '../store/snapshot';
import { isDashboardName } from '../access/hosts/origins';

export interface Target {
  backend: Backend;
  /** The path in the backend's address, which goes in front of each request's. */
  folder: string;
  fixedHeaders: [string, string][];
}

/** The backends for one part of a site. */
export interface Pool {
  path: string;
  stripsPath: boolean;
  targets: Target[];
  turn: number;
}

export interface SiteRoute {
  site: Site;
  /** The access rules of the app that the site names. */
  appRules: Rules | undefined;
  /** Longest path first, ending with the site's own. */
  pools: Pool[];
  responseHeaders: [string, string][];
}

const CONNECT_TIMEOUT_MS = 3000;

const headerPairs = (headers: Record<string, string>) =>
  Object.entries(headers).map(([name, value]): [string, string] => [name.toLowerCase(), expandEnv(value)]);

/** A renamed app is found by its slug. One that is gone must not take its protection with it. */
function rulesOfApp(wanted: string, { apps, appsBySlug }: Snapshot): Rules {
  const name = wanted.toLowerCase();
  const named = apps.find((app) => app.name.toLowerCase() === name || app.slug === name);
  return named ?? appsBySlug.get(slugFromName(wanted)) ?? ADMINS;
}

function createRoute(site: Site, snapshot: Snapshot): SiteRoute {
  const timeoutMs = toMilliseconds(snapshot.settings.server.proxy_timeout);
  const pools = [...site.paths, { path: '/', strip_path: false, backend_url: site.backend_url }].map((part): Pool => {
    const urls = part.backend_url.flatMap((address) => resolveAddress(address) ?? []);
    const connectTimeoutMs = urls.length > 1 ? CONNECT_TIMEOUT_MS : undefined;
    const targets = urls.map((url) => ({
      backend: backendAt(url, { timeoutMs, connectTimeoutMs, skipTlsVerify: site.backend_skip_tls_verify }),
      folder: url.pathname.replace(/\/$/, ''),
      fixedHeaders: [...basicAuthorization(url), ...headerPairs(site.proxy_headers)],
    }));
    return { path: part.path.replace(/\/?\*?$/, ''), stripsPath: part.strip_path, targets, turn: 0 };
  });
  return {
    site,
    appRules: site.app_name ? rulesOfApp(site.app_name, snapshot) : undefined,
    pools: pools.sort((a, b) => b.path.length - a.path.length),
    responseHeaders: headerPairs(site.response_headers),
  };
}

const tables = new WeakMap<Snapshot, Map<string, SiteRoute>>();

/** Every site by its domain. Disabled ones are there too, so that a wildcard does not take their place. */
export function siteTableOf(snapshot: Snapshot): Map<string, SiteRoute> {
  let table = tables.get(snapshot);
  if (!table)
    tables.set(snapshot, (table = new Map(snapshot.sites.map((site) => [site.domain, createRoute(site, snapshot)]))));
  return table;
}

/** An exact name wins over a wildcard, and the dashboard's own name over both. */
export function findSite(snapshot: Snapshot, hostname: string): SiteRoute | undefined {
  if (snapshot.sites.length === 0 || isDashboardName(hostname, snapshot.settings.server)) return undefined;
  const table = siteTableOf(snapshot);
  const route = table.get(hostname) ?? table.get(wildcardOf(hostname));
  return route?.site.enabled ? route : undefined;
}
