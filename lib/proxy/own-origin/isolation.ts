/** What the rest of Mullion does about apps that have a host name of their own. */
import { dashboardOrigin, findHostApp } from '../../access/hosts/origins';
import type { App, Settings } from '../../config';
import { hostnameOf, withoutFinalDot } from '../../http/client';
import type { Exchange } from '../../http/exchange';
import { notAllowed, redirect, sendNotice } from '../../http/notice';
import { isPageRequest } from '../../http/paths';
import type { Snapshot } from '../../store/snapshot';

const NO_DOMAIN = {
  status: 503,
  title: 'This app has no host name',
  cause: 'It is in host mode, and server.apps_domain is not set.',
  cure: 'Set it under Settings, Gateway, or choose another mode.',
};

const wrongDashboard = (app: App, dashboard: string) => ({
  status: 409,
  title: `${app.name} cannot be framed from here`,
  cause: `It has a host name of its own, and admits only the dashboard at ${dashboard}.`,
  cure: 'Open the dashboard there, or set server.public_url to the address that you use.',
});

const FROM_AN_APP = notAllowed('An app in host mode may not use this address.');

/** `/proxy/{slug}/…` only leads to such an app, which so needs no launch address of its own. */
export function leadToOwnHost(exchange: Exchange, app: App, target: string, server: Settings['server']): void {
  const { client, request } = exchange;
  if (!server.apps_domain) return sendNotice(exchange, NO_DOMAIN);
  const hostname = `${app.slug}.${server.apps_domain}`;
  const url = new URL(client.origin);
  url.hostname = hostname;
  const dashboard = new URL(
    dashboardOrigin(server, { ...client, host: url.host, origin: url.origin }) ?? client.origin,
  );

  // Browsers name the destination over HTTPS only.
  const destination =
    request.headers['sec-fetch-dest'] ?? (app.open_mode === 'iframe' && isPageRequest(request) && 'iframe');
  if (destination === 'iframe' && dashboard.host !== client.host)
    return sendNotice(exchange, wrongDashboard(app, dashboard.origin));
  dashboard.hostname = hostname;
  redirect(exchange, 307, dashboard.origin + target);
}

/**
 * Sibling names are one site to a browser, so an app's script could write and open sockets with the user's cookies.
 * A page can hide its origin from a form's target, but over HTTPS not that it is a sibling.
 */
export function refuseCallFromHostApp(exchange: Exchange, snapshot: Snapshot): boolean {
  const { origin, 'sec-fetch-site': site } = exchange.request.headers;
  if (!origin || !snapshot.settings.server.apps_domain) return false;
  const source = withoutFinalDot(URL.parse(origin)?.hostname ?? '');
  const isRefused = source
    ? source !== hostnameOf(exchange.client) && !!findHostApp(snapshot, source)
    : site === 'same-site';
  if (isRefused) sendNotice(exchange, FROM_AN_APP);
  return isRefused;
}
