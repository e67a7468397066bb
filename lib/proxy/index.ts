import { isSignedIn } from '../http/identity';
import { leadToOwnHost } from './own-origin/isolation';
import { OWN_FOLDER } from '../rewrite/protocol';
import { belongsToApp, isWithin, stripPrefix } from '../rewrite/url-map';
import { basePath, withoutBasePath } from '../http/base-path';
import type { Exchange } from '../http/exchange';
import { redirect, sendNotice } from '../http/notice';
import { pathOf } from '../http/paths';
import type { Services } from '../server/services';
import type { Answer } from '../backend';
import { sendAnswer } from './bodies';
import { causeOf, failureNotice } from '../backend/failures';
import { askBackend, discard } from '../pipeline/relay';
import * as notices from './notices';
import { serveOwnFile } from './own-files';
import { headersForBackend } from './request-headers';
import { headersForBrowser } from './response-headers';
import { findRoute, prefixOf, PROXY_ROOT, slugIn, type Route } from './route';
import { sendKnownText } from './bodies/send-text';
import { TextCache } from './texts/text-cache';
import { createVisit, pathOnOurOrigin, type Visit } from './visit';

/** The embedding proxy. Each method answers the request and returns true, or leaves it alone. */
export class EmbeddingProxy {
  private readonly cache: TextCache;

  constructor(private readonly services: Pick<Services, 'store' | 'gate' | 'trail' | 'log' | 'dataFolder'>) {
    this.cache = new TextCache(services.dataFolder, services.log);
  }

  /** Serves `/proxy/{slug}/…`, HTTP and WebSocket. An app that the caller may not open is left alone, as an unknown one is. */
  serve(exchange: Exchange): boolean {
    const { store, gate } = this.services;
    const route = findRoute(store.snapshot, exchange.request.url ?? '');
    if (!route) return false;
    const visit = createVisit(exchange, route);
    const path = guardedPathOf(visit);
    if (!gate.allows(visit, route.app, path)) {
      if (isSignedIn(visit.identity)) gate.noteRefusal(visit, 'the app’s access rules', route.app.slug);
      return false;
    }
    if (route.app.proxy_mode === 'host') {
      leadToOwnHost(visit, route.app, visit.target, store.snapshot.settings.server);
      return true;
    }
    gate.watch(visit, () => store.snapshot.appsBySlug.get(route.app.slug) ?? route.app, path);
    if (visit.upgradeHead) gate.countSocketAsActivity(visit);
    this.visit(visit).catch((error: unknown) => this.fail(visit, error));
    return true;
  }

  /** Sends a request that left an app's prefix back into it. Apps have an `/api` and a `/_next` of their own. */
  rescue(exchange: Exchange): boolean {
    const { store, gate } = this.services;
    const { url = '', headers } = exchange.request;
    const page = pathOnOurOrigin(headers.referer, exchange.client) ?? '';
    const slug = slugIn(page);
    if (!slug || isWithin(url, prefixOf(slug))) return false;
    const route = findRoute(store.snapshot, page);
    const target = withoutBasePath(url);
    const isAllowed = route && gate.allows(exchange, route.app, pathOf(target));
    // The session's cookie is not sent outside the base path. There everyone is led back, and checked on arrival.
    if (!isAllowed && url.startsWith(`${basePath}/`)) return false;
    if (isAllowed) this.services.trail.note(slug, exchange, target, 'rescued', 'rescued');
    redirect(exchange, 307, prefixOf(slug) + target);
    return true;
  }

  /** Nothing else lives under `/proxy/`. */
  refuseUnknown(exchange: Exchange): boolean {
    if (!isWithin(exchange.request.url ?? '', PROXY_ROOT)) return false;
    sendNotice(exchange, notices.NO_SUCH_APP);
    return true;
  }

  private async visit(visit: Visit): Promise<void> {
    const { request, route, target } = visit;
    const { mount } = route;
    const path = pathOf(target);

    const lacksSlash = request.url?.charAt(mount.prefix.length) !== '/';
    if (lacksSlash && !visit.upgradeHead) return redirect(visit, 308, mount.prefix + target);
    if (path.startsWith(OWN_FOLDER)) return serveOwnFile(visit, route.interceptor, path);
    // The interceptor states a purpose for those that it lets run.
    if (request.headers['service-worker'] && !visit.purpose) return sendNotice(visit, notices.NO_SERVICE_WORKERS);
    if (route.landing && isArrival(visit))
      return redirect(visit, 302, mount.prefix + route.landing.replace(/^\/#/, '/?#'));
    if (!belongsToApp(mount, path)) {
      this.noteFailure(visit, 'outside its paths');
      return sendNotice(visit, notices.outsideApp(route));
    }

    const backendPath = (route.keepsPrefix ? mount.prefix : '') + (target === '/?' ? '/' : target);
    const headers = headersForBackend(visit, this.services.store.snapshot.settings.auth);
    const known = this.cache.known.askAbout(visit, headers);
    const answer = await askBackend(visit, route.backend, backendPath, headers);
    if (known && answer.status === 304) return sendKnownText(answer, visit, known);
    if (answer.status >= 400) this.noteFailure(visit, `${answer.status}`);
    const insisted = otherSchemeOf(answer, route, backendPath);
    if (!insisted) return sendAnswer(answer, headersForBrowser(answer, visit), visit, this.cache);
    discard(answer);
    sendNotice(visit, notices.wantsOtherScheme(route, insisted));
  }

  private noteFailure(visit: Visit, detail: string): void {
    this.services.trail.note(visit.route.app.slug, visit, visit.target, 'failed', detail);
  }

  private fail(visit: Visit, error: unknown): void {
    const { app, backend } = visit.route;
    if (visit.response.destroyed) return;
    this.noteFailure(visit, causeOf(error));
    this.services.log.warn(
      { app: app.slug, cause: causeOf(error), detail: (error as Error).message },
      'A proxied request failed',
    );
    sendNotice(visit, failureNotice(app.name, error, backend));
  }
}

/** The path that bypass rules see. The interceptor is open to whoever may open the page that asks for it. */
function guardedPathOf({ target, request, client, route, isFromApp }: Visit): string {
  const page = isFromApp && target.startsWith(OWN_FOLDER) && pathOnOurOrigin(request.headers.referer, client);
  return pathOf(page ? stripPrefix(page, route.mount.prefix) : target);
}

/** Someone opens the app, as opposed to the app asking for its own root. */
function isArrival({ request, route, target, isFromApp, wantsData, upgradeHead }: Visit): boolean {
  if (target !== '/' || upgradeHead || wantsData || !['GET', 'HEAD'].includes(request.method ?? '')) return false;
  return !isFromApp || !belongsToApp(route.mount, target);
}

/** A plain-HTTP backend that sends every request on to HTTPS: mapped, that redirect would lead back to itself. */
function otherSchemeOf({ headers, status }: Answer, { self }: Route, path: string): URL | undefined {
  if (!headers.location || headers['set-cookie'] || (status !== 301 && status !== 308)) return undefined;
  return self.protocol === 'http:' && headers.location === `https://${self.host}${path}`
    ? new URL(headers.location)
    : undefined;
}
