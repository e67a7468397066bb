import { poolOf } from '../backend/pool';
import { tlsTermsOf } from '../backend/probe';
import { oncePer } from '../basics/once-per';
import { resolveAddress, type App } from '../config';
import { prefixOf, PROXY_ROOT } from '../http/app-prefix';
import { basePath } from '../http/base-path';
import { headerPairs } from '../http/headers';
import type { Destination, Passage } from '../pipeline/door';
import { isWithin, stripPrefix, type Mount } from '../rewrite/url-map';
import { isolatedApps, type Snapshot } from '../store/snapshot';
import { interceptorFor, type Interceptor } from './own-files';

/** The slug that a path names, whether or not there is such an app. */
export function slugIn(path: string): string | undefined {
  const root = basePath + PROXY_ROOT;
  return path.startsWith(root) ? /^[^/?#]*/.exec(path.slice(root.length))?.[0] : undefined;
}

/** Everything that a request needs to know about one proxied app, worked out once per save. */
export interface Route {
  app: App;
  mount: Mount;
  destination: Destination;
  /** The address by which the app knows itself: its own, or that of a `Host` in `proxy_headers`. */
  self: URL;
  /** The same, in the pipeline's terms. */
  askedAs: Passage['askedAs'];
  /** `Host` in `proxy_headers` gives it a name. */
  isRenamed: boolean;
  /** Learnt from its redirects. */
  insistsOnHttps: boolean;
  /** Where `/proxy/{slug}/` leads, when that is not the app's root. */
  landing: string | undefined;
  /** The app's own base URL is the prefix, so the prefix stays on the way to it. */
  keepsPrefix: boolean;
  interceptor: Interceptor;
  /** Some app is isolated, and must not get at this one. */
  isFenced: boolean;
}

/** An app that was never told its address calls itself localhost, as Grafana does. */
const loopbackNames = ({ port }: URL) =>
  port ? ['localhost', '127.0.0.1', '0.0.0.0'].map((name) => `${name}:${port}`) : [];

function createRoute(app: App, snapshot: Snapshot): Route {
  const address = resolveAddress(app.url);
  const url = address ?? new URL('http://unset.invalid');
  const prefix = prefixOf(app.slug);
  const keepsPrefix = app.proxy_mode !== 'host' && isWithin(url.pathname, prefix);
  const landing = (keepsPrefix ? stripPrefix(url.pathname, prefix) : url.pathname) + url.search + url.hash;
  const configured = headerPairs(app.proxy_headers);
  const host = configured.find(([name]) => name === 'host')?.[1];
  const self = (host && URL.parse(`${url.protocol}//${host}`)) || new URL(url.origin);
  const mount: Mount = {
    prefix,
    hosts: [...new Set([url.host, self.host, ...loopbackNames(url)])],
    paths: app.proxy_paths,
    seesPrefix: keepsPrefix || app.proxy_mode === 'prefix',
  };
  const pool = poolOf(
    address ? [{ url: new URL(keepsPrefix ? prefix : '/', address) }] : [],
    {
      name: app.slug,
      timeout: app.proxy_timeout,
      ...tlsTermsOf(app),
      headers: configured.filter(([name]) => name !== 'host'),
    },
    snapshot.settings.server,
  );

  return {
    app,
    mount,
    destination: {
      kind: 'app',
      key: app.slug,
      guards: [app],
      hasSignIn: true,
      pool,
      strips: '',
      tellsOfClient: app.forwarded_headers,
    },
    self,
    askedAs: { host: self.host, scheme: self.protocol === 'https:' ? 'https' : 'http' },
    isRenamed: Boolean(host),
    insistsOnHttps: false,
    landing: landing === '/' ? undefined : landing.replace(/^\/#/, '/?#'),
    keepsPrefix,
    interceptor: interceptorFor(mount, app.allow_notifications),
    isFenced: isolatedApps(snapshot).length > 0,
  };
}

const routesOf = oncePer((snapshot: Snapshot) => oncePer((app: App) => createRoute(app, snapshot)));

export const routeOf = (snapshot: Snapshot, app: App): Route => routesOf(snapshot)(app);

/** An app that knows of its prefix keeps it. Any other is at the root. */
function isolate(route: Route, owner: number | undefined): Route {
  const mount = { ...route.mount, prefix: route.mount.seesPrefix ? route.mount.prefix : '', isolated: true, owner };
  return { ...route, mount, interceptor: interceptorFor(mount, route.app.allow_notifications) };
}

const isolatedRoutesOf = oncePer((snapshot: Snapshot) => ({
  port: oncePer((app: App) => isolate(routeOf(snapshot, app), snapshot.appIds.get(app.slug))),
  name: oncePer((app: App) => isolate(routeOf(snapshot, app), undefined)),
}));

export const isolatedRouteOf = (snapshot: Snapshot, app: App, way: 'port' | 'name'): Route =>
  isolatedRoutesOf(snapshot)[way](app);

/** The route that a path under `/proxy/` belongs to. */
export function findRoute(snapshot: Snapshot, path: string): Route | undefined {
  const app = snapshot.appsBySlug.get(slugIn(path) ?? '');
  return app?.enabled && app.proxy ? routeOf(snapshot, app) : undefined;
}
