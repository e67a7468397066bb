import { appsByPort, goesByName, nameOfApp } from '../../access/hosts/app-ports';
import { hostCookie } from '../../access/hosts/cookies';
import { dashboardOrigin, gatewayAddresses, publicUrl } from '../../access/hosts/origins';
import { PASS_SECONDS } from '../../access/hosts/passes';
import type { App } from '../../config';
import type { PortTrial } from '../../config/api/isolation';
import { hostnameOf, type Client } from '../../http/client';
import type { Exchange } from '../../http/exchange';
import type { Notice } from '../../http/notice';
import type { TlsContexts } from '../../pipeline/limits';
import type { SnapshotSource } from '../../store/snapshot';
import * as notices from './notices';

/** What the listeners know. */
export interface PortStates {
  readonly mainPort: number;
  /** Why a port that should be open is not. */
  problemWith(port: number): string | undefined;
  openTrial(): Promise<number>;
}

export type Place =
  { origin: string; problem?: undefined } | { origin?: undefined; problem: Notice & { port?: number } };

function changed(origin: string, parts: Partial<Pick<URL, 'hostname' | 'port'>>): string {
  return Object.assign(new URL(origin), parts).origin;
}

/** The way from the dashboard to an isolated app's origin, and back. */
export class Places {
  constructor(
    private readonly store: SnapshotSource,
    private readonly ports: PortStates,
    private readonly certificates: TlsContexts,
  ) {}

  /** For someone who has reached the dashboard as `client` did. It is never the dashboard's own origin. */
  of(app: App, client: Client): Place {
    const { snapshot } = this.store;
    const { server } = snapshot.settings;
    const hostname = hostnameOf(client);
    const name = nameOfApp(snapshot, app, hostname);
    const dashboard = dashboardOrigin(server, client) ?? client.origin;
    const isAsNamed = new URL(dashboard).host === client.host;
    if (name)
      return isAsNamed
        ? { origin: changed(dashboard, { hostname: name }) }
        : { problem: notices.wrongDashboard(app, dashboard) };

    if (!this.mayUsePorts(client)) return { problem: notices.noWayIn(app, hostname) };
    const port = snapshot.appPorts.get(app.slug) ?? 0;
    if (!appsByPort(snapshot).has(port)) return { problem: notices.noPortLeft(app, server.apps_ports) };
    const problem = this.ports.problemWith(port);
    return problem
      ? { problem: { ...notices.portNotOpen(app, problem), port } }
      : { origin: changed(client.origin, { port: `${port}` }) };
  }

  /** A page on HTTPS cannot frame plain HTTP, so the ports need a certificate for its name. */
  mayUsePorts(client: Client): boolean {
    const named = publicUrl(this.store.snapshot.settings.server);
    // A proxy that we were not told about may have ended TLS.
    if (client.scheme === 'http') return !(named?.host === client.host && named.protocol === 'https:');
    return this.certificates.contextFor(hostnameOf(client)) !== undefined;
  }

  /** An origin like those that apps would get, for the browser to try before isolation is on. */
  async trialFor(client: Client): Promise<PortTrial> {
    const { server } = this.store.snapshot.settings;
    if (goesByName(hostnameOf(client), server))
      return { by: 'name', origin: changed(client.origin, { hostname: `any-app.${server.apps_domain}` }) };
    if (!this.mayUsePorts(client)) return { by: 'port' };
    return { by: 'port', origin: changed(client.origin, { port: `${await this.ports.openTrial()}` }) };
  }

  /** Only the browser knows the dashboard's port, which Docker or a proxy may have changed. It carries that to the apps. */
  noteDashboard(exchange: Exchange): void {
    const { port, protocol } = new URL(exchange.client.origin);
    const cookie = hostCookie(exchange, this.store.snapshot.settings.auth, 'dashboard');
    cookie.set(port || (protocol === 'https:' ? '443' : '80'), PASS_SECONDS);
  }

  /** The dashboard, as seen from an app's port. An app can plant the cookie, so it counts for no app's port. */
  dashboardBeside(exchange: Exchange): string {
    const { client } = exchange;
    const { snapshot } = this.store;
    const { server, auth } = snapshot.settings;
    const noted = hostCookie(exchange, auth, 'dashboard').values.findLast(
      (port) => /^[1-9]\d{0,4}$/.test(port) && Number(port) <= 65535 && !appsByPort(snapshot).has(Number(port)),
    );
    const named = publicUrl(server);
    if (!noted && named?.hostname === hostnameOf(client)) return named.origin;
    const usual = client.scheme === 'https' ? gatewayAddresses(server).https.port : this.ports.mainPort;
    return changed(client.origin, { port: noted ?? `${usual}` });
  }
}
