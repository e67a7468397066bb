import { ownUrl } from '@/app/_client/urls';
import type { App } from '@/lib/config';
import { cleanPage } from '@/lib/config/dashboard/pages';
import { tabMemory } from './tab-memory';

type Place = Pick<App, 'slug' | 'url'>;

const MAX_LENGTH = 8000;

// The app's address is in the key, as a page of its former server would mean nothing on the new one.
const keyOf = ({ slug, url }: Place) => `mullion.page ${slug} ${url}`;

/** The address from its path on, if it lies within the app's prefix once dot segments are resolved. */
export function pageWithin(slug: string, address: string, origin: string): string | undefined {
  if (address.length > MAX_LENGTH) return undefined;
  try {
    const { href } = new URL(address, origin);
    return href.startsWith(origin + ownUrl(`/proxy/${slug}/`)) ? href.slice(origin.length) : undefined;
  } catch {
    return undefined;
  }
}

/** An isolated app's address as it is under `/proxy/`, which always leads to it. Any other address stays as it is. */
export function underPrefix(slug: string, address: string, appOrigin: string | undefined): string {
  if (!appOrigin || !address.startsWith(`${appOrigin}/`)) return address;
  const [prefix, path] = [ownUrl(`/proxy/${slug}`), address.slice(appOrigin.length)];
  return path.startsWith(`${prefix}/`) ? path : prefix + path;
}

/** The page that a proxied app was last on in this tab. */
export function lastPage(app: Place): string | undefined {
  return pageWithin(app.slug, tabMemory.read(keyOf(app)) ?? '', location.origin);
}

/** No address, or one outside the app, forgets the page. Returns the page as a link names it, below the prefix. */
export function rememberPage(app: Place, address = ''): string | undefined {
  const page = pageWithin(app.slug, address, location.origin);
  tabMemory.write(keyOf(app), page);
  return cleanPage(page?.slice(ownUrl(`/proxy/${app.slug}`).length));
}
