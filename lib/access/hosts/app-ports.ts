/** An isolated app has a name under `apps_domain`, and a port for when the dashboard is reached by some other name. */
import { oncePer } from '../../basics/once-per';
import type { App, Settings } from '../../config';
import { namesOf } from '../../config/entities/site';
import { isIsolated } from '../../config/dashboard/launch';
import { portsIn } from '../../config/values/port-range';
import type { Snapshot } from '../../store/snapshot';
import { isDashboardName, isServedHost } from './origins';

/** The ports that are to be open. */
export const appsByPort = oncePer(({ apps, appPorts, settings: { server } }: Snapshot) => {
  const range = new Set(portsIn(server.apps_ports));
  const isolated = apps.filter((app) => app.enabled && isIsolated(app, server));
  return new Map(
    isolated.map((app) => [appPorts.get(app.slug) ?? 0, app] as const).filter(([port]) => range.has(port)),
  );
});

/** Where nothing names the dashboard, it is taken to be at `apps_domain`. */
export const goesByName = (hostname: string, server: Settings['server']): boolean =>
  !!server.apps_domain &&
  (server.public_url || server.tls.domain ? isDashboardName(hostname, server) : hostname === server.apps_domain);

/** The app's own name, if it goes by that for a dashboard that is reached under `hostname`. */
export function nameOfApp({ settings: { server }, sites }: Snapshot, app: App, hostname: string): string | undefined {
  if (!goesByName(hostname, server)) return undefined;
  const name = `${app.slug}.${server.apps_domain}`;
  const isTaken = isDashboardName(name, server) || sites.some((site) => site.enabled && namesOf(site).includes(name));
  return isTaken ? undefined : name;
}

/** Ports share a host's cookies, so none is served under a name that is kept apart from it. */
export function findAppOnPort(snapshot: Snapshot, hostname: string, port: number): App | undefined {
  const app = appsByPort(snapshot).get(port);
  return app && !isServedHost(snapshot, hostname) && !nameOfApp(snapshot, app, hostname) ? app : undefined;
}
