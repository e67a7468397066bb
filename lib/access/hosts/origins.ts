import { oncePer } from '../../basics/once-per';
import { expandEnv, resolveAddress, type App, type Settings } from '../../config';
import { hasOwnOrigin } from '../../config/dashboard/launch';
import { namesOf } from '../../config/entities/site';
import { wildcardOf } from '../../config/values/host-name';
import { parseListen, type ListenAddress } from '../../config/values/listen';
import { hostnameOf, type Client } from '../../http/client';
import type { Snapshot } from '../../store/snapshot';

const addressIn = (setting: string | undefined) => (setting ? parseListen(expandEnv(setting)) : undefined);

/** Where the gateway listens once it has something to serve. Naming only the HTTPS listener leaves port 80 alone. */
export function gatewayAddresses({ gateway_listen, gateway_http_listen }: Settings['server']) {
  const http: ListenAddress | undefined = addressIn(gateway_http_listen) ?? (gateway_listen ? undefined : { port: 80 });
  return { https: addressIn(gateway_listen) ?? { port: 443 }, http };
}

/**
 * A name's origin over HTTPS. A client that came on a default port is behind port forwarding or another proxy, and is
 * sent to the default port too.
 */
export function secureOrigin(hostname: string, server: Settings['server'], client: Client): string {
  const usedPort = new URL(client.origin).port;
  const port = client.scheme === 'https' || !usedPort ? usedPort : gatewayAddresses(server).https.port;
  return new URL(`https://${hostname}:${port}`).origin;
}

export const publicUrl = ({ public_url }: Settings['server']) => (public_url ? resolveAddress(public_url) : undefined);

/** No site or app can take these names. */
export const isDashboardName = (hostname: string, server: Settings['server']): boolean =>
  hostname === server.tls.domain || hostname === publicUrl(server)?.hostname;

const slugIn = (hostname: string, { apps_domain }: Settings['server']) =>
  apps_domain && hostname.endsWith(`.${apps_domain}`) ? hostname.slice(0, -apps_domain.length - 1) : undefined;

/** The app that has this name, since it is isolated or in host mode. */
export function findNamedApp({ appsBySlug, settings: { server } }: Snapshot, hostname: string): App | undefined {
  const app = appsBySlug.get(slugIn(hostname, server) ?? '');
  return app?.enabled && hasOwnOrigin(app, server) && !isDashboardName(hostname, server) ? app : undefined;
}

/** The dashboard as seen from another of our host names. Where nothing names it, an app takes it to be at `apps_domain`. */
export function dashboardOrigin(server: Settings['server'], client: Client): string | undefined {
  const named = publicUrl(server)?.origin ?? (server.tls.domain && secureOrigin(server.tls.domain, server, client));
  const slug = slugIn(hostnameOf(client), server);
  return named ?? (slug && client.origin.replace(`//${slug}.`, '//'));
}

const isAmong = (hostname: string, patterns: readonly string[]) =>
  patterns.includes(hostname) || patterns.includes(wildcardOf(hostname));

/** The names and wildcards of the enabled sites. */
export const servedNames = oncePer(
  ({ sites }: Snapshot) => new Set(sites.filter(({ enabled }) => enabled).flatMap(namesOf)),
);

/** A site's name or an app's. */
export const isServedHost = (snapshot: Snapshot, hostname: string): boolean =>
  !isDashboardName(hostname, snapshot.settings.server) &&
  ([hostname, wildcardOf(hostname)].some((name) => servedNames(snapshot).has(name)) ||
    findNamedApp(snapshot, hostname) !== undefined);

/** A name that another proxy guards with Mullion's sign-in. */
export const isVerifiedHost = ({ settings: { server, auth } }: Snapshot, hostname: string): boolean =>
  !isDashboardName(hostname, server) && isAmong(hostname, auth.verify_hosts);

/** May sign-in tickets go to this name? */
export const mayHoldPass = (snapshot: Snapshot, hostname: string): boolean =>
  isVerifiedHost(snapshot, hostname) || isServedHost(snapshot, hostname);

/** IP addresses, and names that nobody on the internet can register. */
const PRIVATE_NAME = /^(?:[^.]*|[\d.]+|\[.*)$|\.(?:lan|local|home\.arpa|internal|localhost)$/;

/**
 * Only under such a name does being at home let anyone in. Any web page can point its own name at Mullion's address,
 * and then read through a browser at home.
 */
export function isOwnName(snapshot: Snapshot, hostname: string): boolean {
  const { server, auth } = snapshot.settings;
  return (
    PRIVATE_NAME.test(hostname) ||
    isDashboardName(hostname, server) ||
    hostname === server.apps_domain ||
    isAmong(hostname, auth.guest_hosts) ||
    mayHoldPass(snapshot, hostname)
  );
}
