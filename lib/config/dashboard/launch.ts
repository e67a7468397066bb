// The dashboard's first load includes this file, so nothing that it imports may bring in zod.
import type { App } from '../entities/app';
import { SECRET_MASK } from '../secrets/mask';
import { variablesIn } from '../values/env';

export type Launchable = Pick<App, 'slug' | 'url' | 'proxy'> & Partial<Pick<App, 'external_url' | 'open_mode'>>;

/** Such an app's pages hold the interceptor. Unless it is isolated, they share the dashboard's origin. */
export const isRewritten = ({ proxy, proxy_mode }: Pick<App, 'proxy' | 'proxy_mode'>): boolean =>
  proxy && proxy_mode !== 'host';

export const isIsolated = (app: Pick<App, 'proxy' | 'proxy_mode' | 'isolate'>, server: { isolate_apps: boolean }) =>
  isRewritten(app) && (app.isolate ?? server.isolate_apps);

export const hasOwnOrigin = (app: App, server: { isolate_apps: boolean }): boolean =>
  app.proxy && (app.proxy_mode === 'host' || isIsolated(app, server));

/**
 * Where a browser opens an app. Only the server can complete an address that holds a secret or a `${VAR}`, or tell
 * whether the visitor is away from home. `page` has been through `cleanPage`.
 */
export function launchUrl({ slug, url, proxy, external_url, open_mode }: Launchable, page?: string): string {
  if (open_mode === 'http_action') return `/#${slug}`;
  if (proxy) return `/proxy/${slug}${page ?? '/'}`;
  if (external_url || url.includes(SECRET_MASK) || variablesIn(url).length > 0)
    return `/api/apps/${slug}/open${page ? `?page=${encodeURIComponent(page)}` : ''}`;
  return page ? new URL(page, url).href : url;
}
