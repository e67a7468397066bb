import { ownUrl } from '@/app/_client/urls';
import { launchLink } from '@/app/_launch/launch';
import type { App } from '@/lib/config';
import { isRewritten } from '@/lib/config/dashboard/launch';
import { cleanPage } from '@/lib/config/dashboard/pages';
import type { Pin } from '@/lib/config/entities/preferences';
import { parseLink } from './link';

/** An app whose base URL is its prefix has that in its own paths too. */
function belowPrefix(app: App, page: string | undefined): string | undefined {
  const prefix = ownUrl(`/proxy/${app.slug}`);
  return isRewritten(app) && page?.startsWith(`${prefix}/`) ? page.slice(prefix.length) : page;
}

/** The props for an `<a>` that opens a page of an app, given from the root of the app's own server. */
export function pageLink(app: App, page?: string) {
  return launchLink(app, app.open_mode === 'http_action' ? undefined : cleanPage(belowPrefix(app, page)));
}

/** Where a pin leads, unless its app is gone or disabled. */
export function pinLink({ link }: Pin, apps: App[]): { app: App; page?: string } | undefined {
  const [place] = parseLink(link).places;
  const app = apps.find(({ slug, enabled }) => enabled && slug === place?.slug);
  return app && { app, page: place?.page };
}
