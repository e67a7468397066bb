import type { Gate } from '../access/gate';
import type { Strangers } from '../access/strangers';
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
import { FRAME_KEY_PATH, OWN_FOLDER } from '../rewrite/protocol';
import { belongsToApp, isWithin, stripPrefix } from '../rewrite/url-map';
import type { SnapshotSource } from '../store/snapshot';
import { sendBody } from './bodies';
import { sendKnownText } from './bodies/send-text';
import { unmapListedAddresses } from './bodies/webdav';
import { FrameKeys, isSandboxedPage } from './frame-keys';
import * as notices from './notices';
import { serveOwnFile } from './own-files';
import { leadToOwnHost } from './own-origin/isolation';
import { mapRequestHeaders } from './request-headers';
import { headersForBrowser } from './response-headers';
import { findRoute, prefixOf, PROXY_ROOT, slugIn } from './route';
import { claimHttps, refuseSchemeLoop } from './scheme';
import { TextCache } from './texts/text-cache';
import { createVisit, type Visit } from './visit';

interface Parts {
  store: SnapshotSource;
  gate: Gate;
  strangers: Strangers;
  trail: Trail;
  log: Logger;
  dataFolder: string;
}

/** Apps at `/proxy/{slug}/…`, on the dashboard's origin. */
export class PrefixDoor implements Door<Visit> {
  private readonly cache: TextCache;
  private readonly keys: FrameKeys;

  constructor(private readonly parts: Parts) {
    this.cache = new TextCache(parts.dataFolder, parts.log);
    this.keys = new FrameKeys(parts.gate);
  }

  find(exchange: Exchange): Visit | undefined {
    const route = findRoute(this.parts.store.snapshot, exchange.request.url ?? '');
    return route && createVisit(exchange, route, this.keys);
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
    else if (path === FRAME_KEY_PATH) this.keys.tell(visit);
    else if (path.startsWith(OWN_FOLDER)) return serveOwnFile(visit, route.interceptor, path);
    // The interceptor states a purpose for those that it lets run.
    else if (request.headers['service-worker'] && !visit.purpose?.endsWith('worker'))
      sendNotice(visit, notices.NO_SERVICE_WORKERS);
    else if (landing && rest === '/' && isArrival(visit)) redirect(visit, 302, mount.prefix + landing);
    else
      return (
        notices.keepToItsPaths(visit, route, this.parts.trail) || (visit.purpose === 'sandbox' && this.keys.lead(visit))
      );
    return true;
  }

  mapBody = unmapListedAddresses;
  asksAgain = claimHttps;

  mapRequest(headers: HeaderMap, visit: Visit): void {
    mapRequestHeaders(headers, visit);
    visit.known = this.cache.known.askAbout(visit, headers);
  }

  sendAnswer(answer: Answer, visit: Visit): void | Promise<void> {
    if (visit.known && answer.status === 304) return sendKnownText(answer, visit, visit.known);
    if (isSandboxedPage(answer, visit) && this.keys.lead(visit)) return discard(answer);
    if (!refuseSchemeLoop(answer, visit)) return sendBody(answer, headersForBrowser(answer, visit), visit, this.cache);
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
    else this.parts.strangers.askToSignIn(exchange, withoutBasePath(url));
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
