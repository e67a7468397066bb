import { pathOnOurOrigin } from '../http/client';
import type { Exchange } from '../http/exchange';
import { pathOf } from '../http/paths';
import { passageOf } from '../pipeline/door';
import { DATA_MARK, KEEP_MARK, OWN_FOLDER, purposeOf, withoutPurpose, type Purpose } from '../rewrite/protocol';
import { isWithin, splitOffFrameKey, stripPrefix } from '../rewrite/url-map';
import type { FrameKeys } from './frame-keys';
import type { Route } from './route';
import { addressedAs, type AppPassage } from './scheme';
import type { KnownText } from './texts/known-texts';

/** One request to an app whose pages are rewritten. Its `target` is what the app would have seen at its own address, byte for byte. */
export interface Visit extends AppPassage {
  purpose: Purpose | undefined;
  /** The app's own code asked for it, to read and perhaps to save back. */
  wantsData: boolean;
  /** It goes into a cache of the app's, to answer pages with. */
  isKept: boolean;
  /** A page or file of this app led here. */
  isFromApp: boolean;
  /** An isolated app's answer on the dashboard's origin, where it may run nothing. */
  isDisarmed: boolean;
  /** What we have asked the backend about, in the hope of a 304. */
  known: KnownText | undefined;
}

/** A `?` alone tells the app's real root from the way to its landing page, and is not for the app. */
export const withoutRootMark = (target: string): string => (target === '/?' ? '/' : target);

export function createVisit(
  exchange: Exchange,
  usual: Route,
  keys: FrameKeys,
  address = exchange.request.url ?? '',
): Visit {
  const { prefix } = usual.mount;
  const { headers } = exchange.request;
  const [key, url] = splitOffFrameKey(address, prefix);
  const route = key ? keys.routeFor(exchange, usual, key) : usual;
  const purpose = purposeOf(url);
  const target = withoutRootMark(stripPrefix(purpose ? withoutPurpose(url) : url, prefix));
  const page = pathOnOurOrigin(headers.referer, exchange.client);
  const isOwnPage = page !== undefined && isWithin(page, prefix);
  // A page with no origin names no referrer.
  const isFromApp = isOwnPage || key !== undefined;
  return passageOf(exchange, {
    route,
    destination: route.destination,
    name: route.app.name,
    // The interceptor is open to whoever may open the page that asks for it.
    path: pathOf(isOwnPage && target.startsWith(OWN_FOLDER) ? stripPrefix(page, prefix) : target),
    target,
    prefix,
    jar: route.mount,
    askedAs: addressedAs(route, route.askedAs),
    purpose,
    wantsData: purpose === 'download' || (headers.accept?.includes(DATA_MARK) ?? false),
    isKept: route.mount.isolated === true && (headers.accept?.includes(KEEP_MARK) ?? false),
    isFromApp,
    isDisarmed: false,
    known: undefined,
  });
}

/** For a page's tag. The interceptor learns from it which dashboard it may talk to. */
export const interceptorAddressFor = ({ route, framedBy }: Visit): string =>
  route.interceptor.path + (framedBy ? `#${encodeURIComponent(framedBy)}` : '');
