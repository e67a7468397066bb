// The dashboard's first load includes this file, so nothing that it imports may bring in zod.
import type { App } from '../entities/app';
import { variablesIn } from '../values/env';
import { SECRET_MASK } from '../secrets/mask';

export type Launchable = Pick<App, 'slug' | 'url' | 'proxy'> & Partial<Pick<App, 'external_url' | 'open_mode'>>;

/** Only such an app's pages are open to the dashboard, and the dashboard to them. */
export const sharesOrigin = ({ proxy, proxy_mode }: Pick<App, 'proxy' | 'proxy_mode'>): boolean =>
  proxy && proxy_mode !== 'host';

/**
 * Where a browser opens an app. Only the server can complete an address that holds a secret or a `${VAR}`, or tell
 * whether the visitor is away from home.
 */
export function launchUrl({ slug, url, proxy, external_url, open_mode }: Launchable): string {
  if (open_mode === 'http_action') return `/#${slug}`;
  if (proxy) return `/proxy/${slug}/`;
  return external_url || url.includes(SECRET_MASK) || variablesIn(url).length > 0 ? `/api/apps/${slug}/open` : url;
}
