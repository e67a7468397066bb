import { mayEnter } from '../access/decide';
import type { Answer } from '../backend';
import { isIsolated } from '../config/dashboard/launch';
import { prefixOf, PROXY_ROOT } from '../http/app-prefix';
import { basePath, withoutBasePath } from '../http/base-path';
import { pathOnOurOrigin } from '../http/client';
import type { Answered, Exchange } from '../http/exchange';
import { redirect, sendNotice } from '../http/notice';
import { isNavigation, pathOf } from '../http/paths';
import { discard } from '../pipeline/relay';
import { pathsOf } from '../pipeline/webdav';
import { isWithin, stripPrefix } from '../rewrite/url-map';
import { mediaTypeOf } from './bodies/treatment';
import { leadToOwnHost } from './host-mode/lead';
import * as notices from './notices';
import { RewritingDoor } from './rewriting-door';
import { findRoute, slugIn } from './route';
import { createVisit, type Visit } from './visit';

const isBrowsing = ({ request }: Visit) => request.method === 'GET' && 'upgrade-insecure-requests' in request.headers;

/** Apps at `/proxy/{slug}/…`, on the dashboard's origin. For an app with an origin of its own, this only leads there. */
export class PrefixDoor extends RewritingDoor {
  find(exchange: Exchange): Visit | undefined {
    const route = findRoute(this.parts.store.snapshot, exchange.request.url ?? '');
    return route && createVisit(exchange, route, this.parts.keys);
  }

  /** An app that the caller may not open is answered as an unknown one is. */
  turnAway(visit: Visit): void {
    this.catchStray(visit);
  }

  answerItself(visit: Visit): Answered {
    const { app, mount } = visit.route;
    const { server } = this.parts.store.snapshot.settings;
    const rest = (visit.request.url ?? '').slice(mount.prefix.length);

    if (app.proxy_mode === 'host') leadToOwnHost(visit, app, stripPrefix(rest, ''), server);
    else if (isIsolated(app, server) && !this.admitsByRule(visit)) this.leadToOrigin(visit);
    else if (!rest.startsWith('/') && !visit.upgradeHead) redirect(visit, 308, `${mount.prefix}/${rest}`);
    else return this.answerWithin(visit);
    return true;
  }

  override sendAnswer(answer: Answer, visit: Visit): void | Promise<void> {
    // A browser is better served where the page can run, and a feed reader right here.
    const isWantedAsPage =
      visit.isDisarmed && isBrowsing(visit) && /^(?:text\/html|application\/pdf)$/.test(mediaTypeOf(answer));
    if (!isWantedAsPage || this.parts.places.of(visit.route.app, visit.client).problem)
      return super.sendAnswer(answer, visit);
    discard(answer);
    this.leadToOrigin(visit);
  }

  /** What a bypass rule opens of an isolated app is still served here, as to a stranger, and disarmed. */
  private admitsByRule(visit: Visit): boolean {
    const asStranger = { ...visit, identity: undefined };
    if (mayEnter(visit.identity, visit.route.app) && isNavigation(visit.request)) return false;
    if (!pathsOf(visit).every((path) => this.parts.gate.allows(asStranger, visit.route.app, path))) return false;
    Object.assign(visit, { identity: undefined, isDisarmed: true });
    return true;
  }

  private leadToOrigin(visit: Visit): void {
    const { request, route, client } = visit;
    const { places } = this.parts;
    const { origin, problem } = places.of(route.app, client);
    if (problem) return sendNotice(visit, problem);
    if (new URL(origin).hostname === new URL(client.origin).hostname) places.noteDashboard(visit);
    redirect(visit, 307, origin + stripPrefix(request.url ?? '', route.mount.prefix));
  }

  /** Answers for what left an app's prefix, and for the rest of `/proxy/`. A guest may sign in to reach an app. */
  catchStray(exchange: Exchange): boolean {
    const {
      request: { url = '' },
      identity,
    } = exchange;
    if (this.rescue(exchange)) return true;
    if (!isWithin(url, basePath + PROXY_ROOT)) return false;
    if (identity && identity.via !== 'network' && !exchange.needsSecondStep) sendNotice(exchange, notices.NO_SUCH_APP);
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
