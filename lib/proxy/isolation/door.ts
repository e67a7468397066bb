import { findAppOnPort } from '../../access/hosts/app-ports';
import { isDashboardOnHttps } from '../../access/hosts/https';
import { dashboardOrigin, findNamedApp } from '../../access/hosts/origins';
import { ENTRY_FOLDER } from '../../config/dashboard/frame-channel';
import { prefixOf } from '../../http/app-prefix';
import { hostnameOf } from '../../http/client';
import type { Answered, Exchange } from '../../http/exchange';
import { redirect } from '../../http/notice';
import { isWithin, stripPrefix } from '../../rewrite/url-map';
import { RewritingDoor } from '../rewriting-door';
import { isolatedRouteOf, type Route } from '../route';
import { createVisit, type Visit } from '../visit';

/** Where an address belongs on the app's origin, whether or not it names the prefix or the way in. */
function addressAt({ app, mount }: Route, url: string): string {
  const without = (folder: string, path: string) => (isWithin(path, folder) ? stripPrefix(path, folder) : path);
  return mount.prefix + without(ENTRY_FOLDER, without(prefixOf(app.slug), url));
}

/** Apps on an origin of their own, by port or by name. They are rewritten as under `/proxy/`, with no prefix to add. */
export class IsolatedDoor extends RewritingDoor {
  readonly hasOwnFiles = true;

  find(exchange: Exchange): Visit | undefined {
    const { request, client, listener } = exchange;
    const { store, places, keys } = this.parts;
    const { snapshot } = store;
    const { server } = snapshot.settings;
    const isOnPort = listener === 'app';
    const app = isOnPort
      ? findAppOnPort(snapshot, hostnameOf(client), request.socket.localPort ?? 0)
      : findNamedApp(snapshot, hostnameOf(client));
    if (!app || app.proxy_mode === 'host') return undefined;

    const route = isolatedRouteOf(snapshot, app, isOnPort ? 'port' : 'name');
    const url = addressAt(route, request.url ?? '/');
    return Object.assign(createVisit(exchange, route, keys, url), {
      movedTo: url === request.url ? undefined : url,
      needsHttps: !isOnPort && isDashboardOnHttps(exchange, server),
      framedBy: isOnPort ? places.dashboardBeside(exchange) : dashboardOrigin(server, client),
    });
  }

  answerItself(visit: Visit): Answered {
    if (!visit.movedTo) return this.answerWithin(visit);
    redirect(visit, 307, visit.client.origin + visit.movedTo);
    return true;
  }
}
