import { NOT_ALLOWED } from '../../access/hosts/notices';
import { isSignedIn } from '../../http/identity';
import type { App } from '../../config';
import { causeOf, failureNotice } from '../../backend/failures';
import { askBackend } from '../../pipeline/relay';
import { NO_SUCH_APP, outsideApp } from '../notices';
import { routeOf, type Route } from '../route';
import { pathOnOurOrigin } from '../visit';
import { belongsToApp } from '../../rewrite/url-map';
import type { Exchange } from '../../http/exchange';
import { redirect, sendNotice } from '../../http/notice';
import { isPageRequest, pathOf } from '../../http/paths';
import type { Services } from '../../server/services';
import { relayCompressed } from '../../pipeline/compression';
import { headersForHostApp, headersFromHostApp } from './headers';
import { dashboardOrigin } from '../../access/hosts/origins';
import { sendFailure } from '../../gateway/send-failure';

type Parts = Pick<Services, 'store' | 'gate' | 'hosts' | 'log'>;

/** Someone opens the app, as opposed to the app asking for its own root. */
function isArrival({ request, client }: Exchange, { mount }: Route): boolean {
  if (request.url !== '/' || request.method !== 'GET' || !isPageRequest(request)) return false;
  return pathOnOurOrigin(request.headers.referer, client) === undefined || !belongsToApp(mount, '/');
}

async function forward(exchange: Exchange, route: Route, { store, log }: Parts): Promise<void> {
  const { app, backend } = route;
  const { url = '/' } = exchange.request;
  try {
    const headers = headersForHostApp(exchange, route, store.snapshot.settings.auth);
    const answer = await askBackend(exchange, backend, url === '/?' ? '/' : url, headers);
    await relayCompressed(exchange, answer, headersFromHostApp(answer, exchange, route));
  } catch (error) {
    if (exchange.response.destroyed) return;
    log.warn({ app: app.slug, cause: causeOf(error) }, 'A proxied request failed');
    sendFailure(exchange, failureNotice(app.name, error, backend));
  }
}

/** Serves an app with `proxy_mode: host` under its own name. */
export async function serveHostApp(exchange: Exchange, app: App, parts: Parts): Promise<void> {
  const { store, gate, hosts } = parts;
  exchange.framedBy = dashboardOrigin(store.snapshot.settings.server, exchange.client);
  const own = hosts.serveOwnPath(exchange);
  if (own) return void (await own);

  await gate.readPass(exchange);
  const path = pathOf(exchange.request.url ?? '');
  if (!gate.allows(exchange, app, path)) {
    if (!isSignedIn(exchange.identity)) return hosts.askToSignIn(exchange);
    gate.noteRefusal(exchange, 'the app’s access rules', app.slug);
    return sendNotice(exchange, NOT_ALLOWED);
  }
  gate.watch(exchange, () => store.snapshot.appsBySlug.get(app.slug) ?? app, path);
  if (exchange.upgradeHead) gate.countSocketAsActivity(exchange);

  const route = routeOf(store.snapshot, app);
  if (!route) return sendNotice(exchange, NO_SUCH_APP);
  if (route.landing && isArrival(exchange, route)) {
    return redirect(exchange, 302, exchange.client.origin + route.landing.replace(/^\/#/, '/?#'));
  }
  if (!belongsToApp(route.mount, path)) return sendNotice(exchange, outsideApp(route));
  await forward(exchange, route, parts);
}
