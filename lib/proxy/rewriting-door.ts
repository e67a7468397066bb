import type { Gate } from '../access/gate';
import type { Strangers } from '../access/strangers';
import type { Answer } from '../backend';
import type { Answered, Exchange } from '../http/exchange';
import type { HeaderMap } from '../http/headers';
import { redirect, sendNotice } from '../http/notice';
import { pathOf } from '../http/paths';
import type { Door } from '../pipeline/door';
import type { Trail } from '../pipeline/records/trail';
import { discard } from '../pipeline/relay';
import { FRAME_KEY_PATH, OWN_FOLDER } from '../rewrite/protocol';
import { belongsToApp } from '../rewrite/url-map';
import type { SnapshotSource } from '../store/snapshot';
import { sendBody } from './bodies';
import { sendKnownText } from './bodies/send-text';
import { unmapListedAddresses } from './bodies/webdav';
import { isSandboxedPage, type FrameKeys } from './frame-keys';
import { refuseHiddenCaller } from './isolation/fence';
import type { Places } from './isolation/places';
import * as notices from './notices';
import { serveOwnFile } from './own-files';
import { mapRequestHeaders } from './request-headers';
import { headersForBrowser } from './response-headers';
import { claimHttps, refuseSchemeLoop } from './scheme';
import type { TextCache } from './texts/text-cache';
import type { Visit } from './visit';

export interface DoorParts {
  store: SnapshotSource;
  gate: Gate;
  strangers: Strangers;
  trail: Trail;
  places: Places;
  cache: TextCache;
  keys: FrameKeys;
}

/** What is the same for an app whose pages are rewritten, under `/proxy/` and on an origin of its own. */
export abstract class RewritingDoor implements Door<Visit> {
  constructor(protected readonly parts: DoorParts) {}

  abstract find(exchange: Exchange): Visit | undefined;

  protected answerWithin(visit: Visit): Answered {
    const { request, route, target, purpose } = visit;
    const { mount, landing } = route;
    const { keys, trail } = this.parts;
    const path = pathOf(target);

    if (refuseHiddenCaller(visit)) return true;
    if (path === FRAME_KEY_PATH) keys.tell(visit);
    else if (path.startsWith(OWN_FOLDER)) return serveOwnFile(visit, route.interceptor, path);
    // The interceptor states a purpose for those that it lets run.
    else if (request.headers['service-worker'] && !mount.isolated && !purpose?.endsWith('worker'))
      sendNotice(visit, notices.NO_SERVICE_WORKERS);
    else if (landing && request.url === `${mount.prefix}/` && isArrival(visit))
      redirect(visit, 302, mount.prefix + landing);
    else return notices.keepToItsPaths(visit, route, trail) || (purpose === 'sandbox' && keys.lead(visit));
    return true;
  }

  mapBody = unmapListedAddresses;
  asksAgain = claimHttps;

  mapRequest(headers: HeaderMap, visit: Visit): void {
    mapRequestHeaders(headers, visit);
    visit.known = this.parts.cache.known.askAbout(visit, headers);
  }

  sendAnswer(answer: Answer, visit: Visit): void | Promise<void> {
    const { keys, cache } = this.parts;
    if (visit.known && answer.status === 304) return sendKnownText(answer, visit, visit.known);
    if (isSandboxedPage(answer, visit) && keys.lead(visit)) return discard(answer);
    if (!refuseSchemeLoop(answer, visit)) return sendBody(answer, headersForBrowser(answer, visit), visit, cache);
  }
}

/** Someone opens the app, as opposed to the app asking for its own root. */
function isArrival({ request, route, isFromApp, wantsData, upgradeHead }: Visit): boolean {
  if (upgradeHead || wantsData || !['GET', 'HEAD'].includes(request.method ?? '')) return false;
  return !isFromApp || !belongsToApp(route.mount, '/');
}
