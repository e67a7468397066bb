import { dashboardOrigin } from '../../access/hosts/origins';
import type { App, Settings } from '../../config';
import type { Exchange } from '../../http/exchange';
import { redirect, sendNotice } from '../../http/notice';
import { isPageRequest } from '../../http/paths';
import { NO_DOMAIN, wrongDashboard } from '../isolation/notices';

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
