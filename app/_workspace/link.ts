/**
 * What follows `#` in the dashboard's address:
 *
 *     a    a/page?x=1#part    a+b (side by side)    a,b (stacked)    a+b/page-of-a+/page-of-b
 *
 * In a split, a page's own `+` and `%` are escaped.
 */
import { cleanPage } from '@/lib/config/dashboard/pages';

export interface Place {
  slug: string;
  /** Without one, the app stays where it is. */
  page?: string;
}

export interface Link {
  places: Place[];
  isStacked: boolean;
}

const escape = (page = '') => page.replace(/[%+]/g, encodeURIComponent);
const unescape = (page = '') => page.replace(/%2[5b]/gi, decodeURIComponent);

/** A page that would lead out of its app is left out. */
export function parseLink(text: string): Link {
  const [spelt = ''] = text.split('/', 1);
  const head = spelt.toLowerCase().replace(/%2[bc]/g, decodeURIComponent);
  const slugs = head.split(/[+,]/).filter(Boolean);
  const rest = text.slice(spelt.length);
  const pages = slugs.length > 1 ? `${head.endsWith('+') ? '+' : ''}${rest}`.split('+').map(unescape) : [rest];
  return {
    places: slugs.map((slug, index) => ({ slug, page: cleanPage(pages[index]) })),
    isStacked: head.includes(','),
  };
}

/** The apps and their arrangement, without the pages. */
export const layoutOf = ({ places, isStacked }: Link) => places.map(({ slug }) => slug).join(isStacked ? ',' : '+');

export function spellLink(link: Link): string {
  const pages = link.places.map(({ page }) => page);
  if (pages.length < 2) return layoutOf(link) + (pages[0] ?? '');
  return layoutOf(link) + pages.map(escape).join('+').replace(/\++$/, '');
}
