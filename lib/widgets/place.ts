import type { App } from '../config';
import { keepsPrefix, ownAddressOf, prefixOf } from '../http/app-prefix';
import { isWithin } from '../rewrite/url-map';
import { WidgetFailure } from './failure';
import type { Recipe } from './recipe';

/** Where an app's API begins: `path` on its server, and `folder` as links into the app have it, without the prefix. */
export function placeOf(app: App, { interfacePaths = [] }: Recipe): { url: URL; path: string; folder: string } {
  const url = ownAddressOf(app);
  if (!url) throw new WidgetFailure('The app’s address needs an environment variable that is not set.');
  const prefix = keepsPrefix(app) && isWithin(url.pathname, prefixOf(app.slug)) ? prefixOf(app.slug) : '';
  // `/nextcloud/index.php/apps/files/` → `/nextcloud`
  const page = url.pathname.slice(prefix.length).replace(/\/([^/]*\.(html?|php)(\/.*)?)?$/, '');
  const starts = interfacePaths.map((known) => `${page}/`.lastIndexOf(`${known}/`)).filter((start) => start >= 0);
  const folder = page.slice(0, Math.min(page.length, ...starts));
  return { url, path: prefix + folder, folder };
}
