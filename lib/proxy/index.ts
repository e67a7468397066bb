import type { Gate } from '../access/gate';
import { askToSignIn } from '../access/strangers';
import type { Answer } from '../backend';
import { basePath, withoutBasePath } from '../http/base-path';
import { pathOnOurOrigin } from '../http/client';
import type { Answered, Exchange } from '../http/exchange';
import type { HeaderMap } from '../http/headers';
import { redirect, sendNotice } from '../http/notice';
import { pathOf } from '../http/paths';
import type { Logger } from '../log';
import type { Door } from '../pipeline/door';
import type { Trail } from '../pipeline/records/trail';
import { discard } from '../pipeline/relay';
import { OWN_FOLDER } from '../rewrite/protocol';
import { belongsToApp, isWithin, stripPrefix } from '../rewrite/url-map';
import type { SnapshotSource } from '../store/snapshot';
import { sendBody } from './bodies';
import { sendKnownText } from './bodies/send-text';
import * as notices from './notices';
import { serveOwnFile } from './own-files';
import { leadToOwnHost } from './own-origin/isolation';
import { mapRequestHeaders } from './request-headers';
import { headersForBrowser } from './response-headers';
import { findRoute, prefixOf, PROXY_ROOT, slugIn } from './route';
import { TextCache } from './texts/text-cache';
import { createVisit, type Visit } from './visit';

interface Parts {
  store: SnapshotSource;
  gate: Gate;
  trail: Trail;
  log: Logger;
  dataFolder: string;
}

/** Apps at `/proxy/{slug}/…`, on the dashboard's origin. */
export class PrefixDoor implements Door<Visit> {
  private readonly cache: TextCache;

  constructor(private readonly parts: Parts) {
    this.cache = new TextCache(parts.dataFolder, parts.log);
  }

  find(exchange: Exchange): Visit | undefined {
    const route = findRoute(this.parts.store.snapshot, exchange.request.url ?? '');
    return route && createVisit(exchange, route);
  }

  /** An app that the caller may not open is answered as an unknown one is. */
  turnAway(visit: Visit): void {
    this.catchStray(visit);
  }

  answerItself(visit: Visit): Answered {
    const { request, route, target } = visit;
    const { app, mount, landing } = route;
    const rest = (request.url ?? '').slice(mount.prefix.length);
    const path = pathOf(target);

    if (app.proxy_mode === 'host')
      leadToOwnHost(visit, app, stripPrefix(rest, ''), this.parts.store.snapshot.settings.server);
    else if (!rest.startsWith('/') && !visit.upgradeHead) redirect(visit, 308, `${mount.prefix}/${rest}`);
    else if (path.startsWith(OWN_FOLDER)) return serveOwnFile(visit, route.interceptor, path);
    // The interceptor states a purpose for those that it lets run.
    else if (request.headers['service-worker'] && !visit.purpose) sendNotice(visit, notices.NO_SERVICE_WORKERS);
    else if (landing && rest === '/' && isArrival(visit)) redirect(visit, 302, mount.prefix + landing);
    else return notices.keepToItsPaths(visit, route, this.parts.trail);
    return true;
  }

  mapRequest(headers: HeaderMap, visit: Visit): void {
    mapRequestHeaders(headers, visit);
    visit.known = this.cache.known.askAbout(visit, headers);
  }

  sendAnswer(answer: Answer, visit: Visit): void | Promise<void> {
    if (visit.known && answer.status === 304) return sendKnownText(answer, visit, visit.known);
    const insisted = otherSchemeOf(answer, visit);
    if (!insisted) return sendBody(answer, headersForBrowser(answer, visit), visit, this.cache);
    discard(answer);
    sendNotice(visit, notices.wantsOtherScheme(visit.route, insisted));
  }

  /** Answers for what left an app's prefix, and for the rest of `/proxy/`. A guest may sign in to reach an app. */
  catchStray(exchange: Exchange): boolean {
    const {
      request: { url = '' },
      identity,
    } = exchange;
    if (this.rescue(exchange)) return true;
    if (!isWithin(url, basePath + PROXY_ROOT)) return false;
    if (identity && identity.via !== 'network') sendNotice(exchange, notices.NO_SUCH_APP);
    else askToSignIn(exchange, this.parts.store.snapshot.settings.auth, url);
    return true;
  }

  /** Sends a request that left an app's prefix back into it. Apps have an `/api` and a `/_next` of their own. */
  private rescue(exchange: Exchange): boolean {
    const { store, gate, trail } = this.parts;
    const { url = '', headers } = exchange.request;
    const page = pathOnOurOrigin(headers.referer, exchange.client) ?? '';
    const slug = slugIn(page);
    if (!slug || isWithin(url, prefixOf(slug))) return false;
    const route = findRoute(store.snapshot, page);
    const target = withoutBasePath(url);
    const isAllowed = route && gate.allows(exchange, route.app, pathOf(target));
    // The session's cookie is not sent outside the base path. There everyone is led back, and checked on arrival.
    if (!isAllowed && url.startsWith(`${basePath}/`)) return false;
    if (isAllowed) trail.note(slug, exchange, target, 'rescued', 'rescued');
    redirect(exchange, 307, prefixOf(slug) + target);
    return true;
  }
}

/** Someone opens the app, as opposed to the app asking for its own root. */
function isArrival({ request, route, isFromApp, wantsData, upgradeHead }: Visit): boolean {
  if (upgradeHead || wantsData || !['GET', 'HEAD'].includes(request.method ?? '')) return false;
  return !isFromApp || !belongsToApp(route.mount, '/');
}

/** A plain-HTTP backend that sends every request on to HTTPS: mapped, that redirect would lead back to itself. */
function otherSchemeOf(
  { headers, status }: Answer,
  { route: { self, keepsPrefix, mount }, target }: Visit,
): URL | undefined {
  if (!headers.location || headers['set-cookie'] || (status !== 301 && status !== 308)) return undefined;
  const secure = `https://${self.host}${keepsPrefix ? mount.prefix : ''}${target}`;
  return self.protocol === 'http:' && headers.location === secure ? new URL(secure) : undefined;
}
