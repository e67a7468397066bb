import { expandEnv, resolveAddress, toMilliseconds, type App } from '../config';
import { isWithin, stripPrefix, type Mount } from '../rewrite/url-map';
import { basePath } from '../http/base-path';
import type { Snapshot } from '../store/snapshot';
import { backendAt, basicAuthorization, type Backend } from '../backend';
import { interceptorFor, type Interceptor } from './own-files';

export const PROXY_ROOT = '/proxy/';

export const prefixOf = (slug: string): string => basePath + PROXY_ROOT + slug;

/** The slug that a path names, whether or not there is such an app. */
export function slugIn(path: string): string | undefined {
  const root = basePath + PROXY_ROOT;
  return path.startsWith(root) ? path.slice(root.length).split(/[/?#]/, 1)[0] : undefined;
}

/** Everything that a request needs to know about one proxied app, worked out once per save. */
export interface Route {
  app: App;
  mount: Mount;
  backend: Backend;
  /** The address by which the app knows itself: its own, or that of a `Host` in `proxy_headers`. */
  self: URL;
  /** Where `/proxy/{slug}/` leads, when that is not the app's root. */
  landing: string | undefined;
  /** The app's own base URL is the prefix, so the prefix stays on the way to it. */
  keepsPrefix: boolean;
  /** Lower-case names and their values. An empty value removes the header. */
  fixedHeaders: [string, string][];
  interceptor: Interceptor;
}

/** An app that was never told its address calls itself localhost, as Grafana does. */
const loopbackNames = ({ port }: URL) =>
  port ? ['localhost', '127.0.0.1', '0.0.0.0'].map((name) => `${name}:${port}`) : [];

function createRoute(app: App, { settings }: Snapshot): Route | undefined {
  const url = resolveAddress(app.url);
  if (!url) return undefined;
  const prefix = prefixOf(app.slug);
  const keepsPrefix = app.proxy_mode !== 'host' && isWithin(url.pathname, prefix);
  const landing = (keepsPrefix ? stripPrefix(url.pathname, prefix) : url.pathname) + url.search + url.hash;
  const configured = Object.entries(app.proxy_headers).map(([name, value]): [string, string] => [
    name.toLowerCase(),
    expandEnv(value),
  ]);
  const host = configured.find(([name]) => name === 'host')?.[1];
  const self = (host && URL.parse(`${url.protocol}//${host}`)) || new URL(url.origin);
  const mount: Mount = {
    prefix,
    hosts: [...new Set([url.host, self.host, ...loopbackNames(url)])],
    paths: app.proxy_paths,
    seesPrefix: keepsPrefix || app.proxy_mode === 'prefix',
  };
  const timeoutMs = toMilliseconds(app.proxy_timeout ?? settings.server.proxy_timeout);

  return {
    app,
    mount,
    backend: backendAt(url, { timeoutMs, skipTlsVerify: app.proxy_skip_tls_verify }),
    self,
    landing: landing === '/' ? undefined : landing,
    keepsPrefix,
    fixedHeaders: [...basicAuthorization(url), ...configured.filter(([name]) => name !== 'host')],
    interceptor: interceptorFor(mount, app.allow_notifications),
  };
}

const tables = new WeakMap<Snapshot, Map<string, Route | undefined>>();

/** The route that a path under `/proxy/` belongs to. A save brings a new snapshot, and with it a new table. */
export function findRoute(snapshot: Snapshot, path: string): Route | undefined {
  const slug = slugIn(path);
  if (!slug) return undefined;
  const app = snapshot.appsBySlug.get(slug);
  return app?.enabled && app.proxy ? routeOf(snapshot, app) : undefined;
}

export function routeOf(snapshot: Snapshot, app: App): Route | undefined {
  const { slug } = app;
  const table = tables.get(snapshot) ?? new Map<string, Route | undefined>();
  if (!table.has(slug)) tables.set(snapshot, table.set(slug, createRoute(app, snapshot)));
  return table.get(slug);
}
