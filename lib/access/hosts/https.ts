import type { Settings } from '../../config';
import { hostnameOf } from '../../http/client';
import type { Exchange } from '../../http/exchange';
import { redirect, sendNotice } from '../../http/notice';
import { dashboardOrigin, isDashboardName, secureOrigin } from './origins';

type Server = Settings['server'];

/** Half a year, for this name alone. */
const HSTS = 'max-age=15552000';
const NO_SUCH_SITE = { status: 404, title: 'No site here', cause: 'Nothing is served under this name.' };

/** Redirects plain HTTP, and tells a browser on HTTPS to stay there. */
export function insistOnHttps(exchange: Exchange, server: Server): boolean {
  const { client, request, response } = exchange;
  if (client.scheme === 'https') response.setHeader('strict-transport-security', HSTS);
  else redirect(exchange, 308, secureOrigin(hostnameOf(client), server, client) + request.url);
  return client.scheme !== 'https';
}

/** Never on the main listener, where a proxy that we were not told about may have ended TLS. */
export const isDashboardOnHttps = ({ listener, client }: Exchange, server: Server): boolean =>
  listener !== 'main' && !!dashboardOrigin(server, client)?.startsWith('https:');

/** The gateway's listeners show the dashboard only under its own names. */
export function keepToOwnNames(exchange: Exchange, server: Server): boolean {
  if (exchange.listener === 'main') return false;
  const hostname = hostnameOf(exchange.client);
  if (isDashboardName(hostname, server))
    return (hostname === server.tls.domain || isDashboardOnHttps(exchange, server)) && insistOnHttps(exchange, server);
  sendNotice(exchange, NO_SUCH_SITE);
  return true;
}
