import { randomUUID } from 'node:crypto';
import { LRUCache } from 'lru-cache';
import { mayEnter } from '../access/decide';
import type { Gate } from '../access/gate';
import type { Answer } from '../backend';
import { oncePer } from '../basics/once-per';
import type { Exchange } from '../http/exchange';
import { overridingMethods } from '../http/headers';
import type { Pass } from '../http/identity';
import { redirect } from '../http/notice';
import { isNavigation } from '../http/paths';
import { takesOriginAway } from '../rewrite/attributes';
import { KEYED_FOLDER } from '../rewrite/protocol';
import { mediaTypeOf } from './bodies/treatment';
import { isForOwnPages } from './isolation/fence';
import { interceptorFor } from './own-files';
import type { Route } from './route';
import type { Visit } from './visit';

interface Grant {
  /** The app, and the browser that it was given to. */
  holder: string;
  /** Without one, the key only shows that the frame is the app's own. */
  pass: Pass | undefined;
  routeFor(route: Route): Route;
}

const KEPT = { max: 2000, ttl: 12 * 60 * 60_000, updateAgeOnGet: true };

const holderOf = ({ client, request }: Exchange, { app }: Route) =>
  JSON.stringify([app.slug, client.address, request.headers['user-agent']?.slice(0, 500)]);

function keyedRoute(route: Route, key: string, admits: boolean): Route {
  const mount = { ...route.mount, key };
  const interceptor = interceptorFor(mount, route.app.allow_notifications);
  return {
    ...route,
    mount,
    interceptor,
    destination: admits ? { ...route.destination, guards: [] } : route.destination,
  };
}

/**
 * Browsers send no cookies for the files of a frame that an app has sandboxed, so their addresses carry a key. It lets
 * one browser read from one app, as nobody, while the session that asked for it may open that app.
 */
export class FrameKeys {
  private readonly grants = new LRUCache<string, Grant>(KEPT);
  private readonly issued = new LRUCache<string, string>(KEPT);

  constructor(private readonly gate: Gate) {}

  /** Nothing for a visitor whose frames need none. */
  issue(visit: Visit): string | undefined {
    const { sessionId } = visit.identity ?? {};
    const pass = sessionId ? { sessionId } : visit.pass;
    if (!pass && !isForOwnPages(visit)) return undefined;
    const holder = holderOf(visit, visit.route);
    const name = holder + JSON.stringify(pass);
    const key = this.issued.get(name) ?? randomUUID();
    this.issued.set(name, key);
    if (!this.grants.has(key))
      this.grants.set(key, {
        holder,
        pass,
        routeFor: oncePer((route: Route) => keyedRoute(route, key, Boolean(pass))),
      });
    return key;
  }

  /** The route for a request with this key. A key that does not count changes nothing. */
  routeFor(exchange: Exchange, route: Route, key: string): Route {
    const grant = this.grants.get(key);
    const isRead = !exchange.upgradeHead && /^(?:GET|HEAD)$/.test(exchange.request.method ?? '');
    if (
      !isRead ||
      grant?.holder !== holderOf(exchange, route) ||
      overridingMethods(exchange.request.headers).length > 0
    )
      return route;
    return !grant.pass || mayEnter(this.gate.holderOf(grant.pass, exchange.client), route.app)
      ? grant.routeFor(route)
      : route;
  }

  /** Sends a page that will have no origin to its address with a key, if it needs one. */
  lead(visit: Visit): boolean {
    const key = visit.request.method === 'GET' && !visit.route.mount.key && this.issue(visit);
    if (key) redirect(visit, 307, visit.prefix + KEYED_FOLDER + key + visit.target);
    return Boolean(key);
  }

  /** The interceptor asks, for the frames whose pages never pass the server. */
  tell(visit: Visit): void {
    visit.response.writeHead(200, {
      'content-type': 'text/plain',
      'cache-control': 'no-store',
      'x-content-type-options': 'nosniff',
    });
    visit.response.end(this.issue(visit) ?? '');
  }
}

/** A page can also be sandboxed by its own policy. */
export function isSandboxedPage(answer: Answer, { request }: Visit): boolean {
  const policy = answer.headers['content-security-policy'];
  if (!policy || answer.status !== 200 || mediaTypeOf(answer) !== 'text/html' || !isNavigation(request)) return false;
  return takesOriginAway(/(?:^|[;,])\s*sandbox\b([^;,]*)/i.exec(policy)?.[1]);
}
