/** An isolated app has a name under `apps_domain`, and a port for when the dashboard is reached by some other name. */
import { oncePer } from '../../basics/once-per';
import type { App, Settings } from '../../config';
import { portsIn } from '../../config/values/port-range';
import { isolatedApps, type Snapshot } from '../../store/snapshot';
import { isDashboardName, isServedHost, servedNames } from './origins';

/** The ports that are to be open. */
export const appsByPort = oncePer((snapshot: Snapshot) => {
  const range = new Set(portsIn(snapshot.settings.server.apps_ports));
  return new Map(
    isolatedApps(snapshot)
      .map((app) => [snapshot.appPorts.get(app.slug) ?? 0, app] as const)
      .filter(([port]) => range.has(port)),
  );
});

/** Where nothing names the dashboard, it is taken to be at `apps_domain`. */
export const goesByName = (hostname: string, server: Settings['server']): boolean =>
  !!server.apps_domain &&
  (server.public_url || server.tls.domain ? isDashboardName(hostname, server) : hostname === server.apps_domain);

/** The app's own name, if it goes by that for a dashboard that is reached under `hostname`. */
export function nameOfApp(snapshot: Snapshot, app: App, hostname: string): string | undefined {
  const { server } = snapshot.settings;
  if (!goesByName(hostname, server)) return undefined;
  const name = `${app.slug}.${server.apps_domain}`;
  const isTaken = isDashboardName(name, server) || servedNames(snapshot).has(name);
  return isTaken ? undefined : name;
}

/** Ports share a host's cookies, so none is served under a name that is kept apart from it. */
export function findAppOnPort(snapshot: Snapshot, hostname: string, port: number): App | undefined {
  const app = appsByPort(snapshot).get(port);
  return app && !isServedHost(snapshot, hostname) && !nameOfApp(snapshot, app, hostname) ? app : undefined;
}
