import { pathOnOurOrigin } from '../http/client';
import type { Exchange } from '../http/exchange';
import { pathOf } from '../http/paths';
import { passageOf, type Passage } from '../pipeline/door';
import { DATA_MARK, OWN_FOLDER, purposeOf, withoutPurpose, type Purpose } from '../rewrite/protocol';
import { isWithin, stripPrefix } from '../rewrite/url-map';
import type { Route } from './route';
import type { KnownText } from './texts/known-texts';

/** One request to an app under `/proxy/`. Its `target` is what the app would have seen at its own address, byte for byte. */
export interface Visit extends Passage {
  route: Route;
  purpose: Purpose | undefined;
  /** The app's own code asked for it, to read and perhaps to save back. */
  wantsData: boolean;
  /** A page or file of this app led here. */
  isFromApp: boolean;
  /** What we have asked the backend about, in the hope of a 304. */
  known: KnownText | undefined;
}

/** A `?` alone tells the app's real root from the way to its landing page, and is not for the app. */
export const withoutRootMark = (target: string): string => (target === '/?' ? '/' : target);

export function createVisit(exchange: Exchange, route: Route): Visit {
  const { url = '', headers } = exchange.request;
  const purpose = purposeOf(url);
  const { prefix } = route.mount;
  const target = withoutRootMark(stripPrefix(purpose ? withoutPurpose(url) : url, prefix));
  const page = pathOnOurOrigin(headers.referer, exchange.client) ?? '';
  const isFromApp = isWithin(page, prefix);
  return passageOf(exchange, {
    route,
    destination: route.destination,
    name: route.app.name,
    // The interceptor is open to whoever may open the page that asks for it.
    path: pathOf(isFromApp && target.startsWith(OWN_FOLDER) ? stripPrefix(page, prefix) : target),
    target,
    askedAs: route.askedAs,
    purpose,
    wantsData: purpose === 'download' || (headers.accept?.includes(DATA_MARK) ?? false),
    isFromApp,
    known: undefined,
  });
}
