import { isDashboardOnHttps } from '../../access/hosts/https';
import { dashboardOrigin, findNamedApp } from '../../access/hosts/origins';
import { hostnameOf, pathOnOurOrigin } from '../../http/client';
import { redirect } from '../../http/notice';
import { isPageRequest, pathOf } from '../../http/paths';
import { relayCompressed } from '../../pipeline/compression';
import { passageOf, type Door } from '../../pipeline/door';
import type { Trail } from '../../pipeline/records/trail';
import { belongsToApp } from '../../rewrite/url-map';
import type { SnapshotSource } from '../../store/snapshot';
import { keepToItsPaths } from '../notices';
import { routeOf } from '../route';
import { addressedAs, claimHttps, refuseSchemeLoop, type AppPassage } from '../scheme';
import { withoutRootMark } from '../visit';
import { headersFromHostApp, mapHostAppRequest } from './headers';

/** Someone opens the app, as opposed to the app asking for its own root. */
function isArrival({ request, client, route }: AppPassage): boolean {
  if (request.url !== '/' || request.method !== 'GET' || !isPageRequest(request)) return false;
  return pathOnOurOrigin(request.headers.referer, client) === undefined || !belongsToApp(route.mount, '/');
}

/** Apps with `proxy_mode: host`. Bodies are not rewritten, so an app is told its public name and builds its links from that. */
export const hostModeDoor = (store: SnapshotSource, trail: Trail): Door<AppPassage> => ({
  find(exchange) {
    const {
      request: { url = '/' },
      client,
    } = exchange;
    const app = findNamedApp(store.snapshot, hostnameOf(client));
    if (app?.proxy_mode !== 'host') return undefined;
    const { server } = store.snapshot.settings;
    const route = routeOf(store.snapshot, app);
    return passageOf(exchange, {
      route,
      destination: route.destination,
      name: app.name,
      path: pathOf(url),
      target: withoutRootMark(url),
      prefix: '',
      askedAs: addressedAs(route, route.isRenamed ? route.askedAs : client),
      needsHttps: isDashboardOnHttps(exchange, server),
      framedBy: dashboardOrigin(server, client),
    });
  },

  answerItself(passage) {
    const { route, client } = passage;
    if (!route.landing || !isArrival(passage)) return keepToItsPaths(passage, route, trail);
    redirect(passage, 302, client.origin + route.landing);
    return true;
  },

  mapRequest: mapHostAppRequest,
  asksAgain: claimHttps,

  sendAnswer(answer, passage, target) {
    if (!refuseSchemeLoop(answer, passage))
      return relayCompressed(passage, answer, headersFromHostApp(answer, passage, target));
  },
});
