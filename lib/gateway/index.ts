import { hostnameOf } from '../http/client';
import type { Exchange } from '../http/exchange';
import type { Handlers } from '../server/listeners/listen';
import { redirect, sendNotice } from '../http/notice';
import { Balancer } from '../backend/balancer';
import { RateLimits } from '../pipeline/limits';
import { GatewayListeners } from '../server/listeners/gateway';
import { dashboardOrigin, findHostApp, isDashboardName, secureOrigin } from '../access/hosts/origins';
import { serveHostApp } from '../proxy/own-origin/door';
import { serveSite, type SiteParts } from './door';
import { findSite, siteTableOf } from './site-table';
import { Traffic, type Served } from '../pipeline/records/traffic';

export type { Served };

const CHALLENGE_PATH = '/.well-known/acme-challenge/';
/** Half a year, for this name alone. */
const HSTS = 'max-age=15552000';
const NO_SUCH_SITE = { status: 404, title: 'No site here', cause: 'Nothing is served under this name.' };

/** Sites by host name. Each method that takes an exchange answers it, or gives false and leaves it alone. */
export class Gateway {
  private readonly parts: SiteParts;
  private readonly traffic = new Traffic();
  private listeners: GatewayListeners | undefined;

  constructor(services: Omit<SiteParts, 'balancer' | 'limits'>) {
    this.parts = { ...services, balancer: new Balancer(services.store), limits: new RateLimits() };
  }

  /** Opens the listeners that the settings call for, now and after each save. */
  async listen(handlers: Handlers): Promise<void> {
    const { store, certificates, log } = this.parts;
    const demandsCertificate = (name?: string) =>
      name === undefined
        ? store.snapshot.sites.some(({ client_ca }) => client_ca)
        : !!findSite(store.snapshot, name)?.site.client_ca;
    const names = { contextFor: (name: string) => certificates.contextFor(name), demandsCertificate };
    const listeners = (this.listeners = new GatewayListeners(handlers, names, log));
    store.subscribe((snapshot) => void listeners.follow(snapshot));
    await listeners.follow(store.snapshot);
  }

  /** Waits until each listener has opened, or has failed to. */
  async settled(): Promise<void> {
    await this.listeners?.settled;
  }

  async drain(): Promise<void> {
    this.parts.balancer.stop();
    await this.listeners?.drain();
  }

  /** Comes before redirects and the gate, or a certificate that has expired could never be renewed. */
  answerChallenge({ request: { url = '' }, response }: Exchange): boolean {
    const proof =
      url.startsWith(CHALLENGE_PATH) && this.parts.certificates.challengeFor(url.slice(CHALLENGE_PATH.length));
    if (proof) response.writeHead(200, { 'content-type': 'text/plain' }).end(proof);
    return Boolean(proof);
  }

  serveSite(exchange: Exchange): boolean | Promise<void> {
    const { snapshot } = this.parts.store;
    const hostname = hostnameOf(exchange.client);
    const route = findSite(snapshot, hostname);
    // An app's own name wins over a wildcard.
    const app = route?.site.domain !== hostname && findHostApp(snapshot, hostname);
    if (app) return this.matchDashboardScheme(exchange) || serveHostApp(exchange, app, this.parts);
    if (!route) return false;
    this.traffic.count(exchange, route.site.domain);
    return (route.site.tls !== 'none' && this.insistOnHttps(exchange)) || serveSite(exchange, route, this.parts);
  }

  /** The gateway's listeners show the dashboard only under its own names. */
  keepToOwnNames(exchange: Exchange): boolean {
    if (exchange.listener === 'main') return false;
    const { server } = this.parts.store.snapshot.settings;
    const hostname = hostnameOf(exchange.client);
    if (hostname === server.tls.domain) return this.insistOnHttps(exchange);
    if (isDashboardName(hostname, server)) return this.matchDashboardScheme(exchange);
    sendNotice(exchange, NO_SUCH_SITE);
    return true;
  }

  /** Not on the main listener, where a proxy that we were not told about may have ended TLS. */
  private matchDashboardScheme(exchange: Exchange): boolean {
    const dashboard = dashboardOrigin(this.parts.store.snapshot.settings.server, exchange.client);
    return exchange.listener !== 'main' && !!dashboard?.startsWith('https:') && this.insistOnHttps(exchange);
  }

  /** Redirects plain HTTP, and tells a browser on HTTPS to stay there. */
  insistOnHttps(exchange: Exchange): boolean {
    const { client, request, response } = exchange;
    if (client.scheme === 'https') response.setHeader('strict-transport-security', HSTS);
    else
      redirect(
        exchange,
        308,
        secureOrigin(hostnameOf(client), this.parts.store.snapshot.settings.server, client) + request.url,
      );
    return client.scheme !== 'https';
  }

  /** Why a listener is not open. */
  get problems(): string[] {
    return this.listeners?.problems ?? [];
  }

  statusOf(domain: string) {
    const { store, balancer } = this.parts;
    const targets =
      siteTableOf(store.snapshot)
        .get(domain)
        ?.pools.flatMap((pool) => pool.targets) ?? [];
    const causes = new Map(targets.map(({ backend }) => [backend.url.origin, balancer.causeFor(backend)]));
    return { backends: [...causes].map(([url, cause]) => ({ url, up: !cause, cause })), ...this.traffic.of(domain) };
  }

  onServed(listener: (served: Served) => void): void {
    this.traffic.listeners.add(listener);
  }
}
