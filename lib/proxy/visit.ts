import { DATA_MARK, purposeOf, withoutPurpose, type Purpose } from '../rewrite/protocol';
import { isWithin, stripPrefix } from '../rewrite/url-map';
import type { Client } from '../http/client';
import type { Exchange } from '../http/exchange';
import type { Route } from './route';

/** One request to a proxied app. */
export interface Visit extends Exchange {
  route: Route;
  /** The path and query as the app would have seen them at its own address, byte for byte. */
  target: string;
  purpose: Purpose | undefined;
  /** The app's own code asked for it, to read and perhaps to save back. */
  wantsData: boolean;
  /** A page or file of this app led here. */
  isFromApp: boolean;
}

/**
 * The rest of an address on the dashboard's own origin; nothing for any other. `https` counts on an `http` listener,
 * since a proxy that we were not told about may have ended TLS.
 */
export function pathOnOurOrigin(url: string | string[] | undefined, { origin, host }: Client): string | undefined {
  if (typeof url !== 'string') return undefined;
  const ours = [origin, `https://${host}`].find((candidate) => isWithin(url, candidate));
  return ours && url.slice(ours.length);
}

export function createVisit(exchange: Exchange, route: Route): Visit {
  const { url = '', headers } = exchange.request;
  const purpose = purposeOf(url);
  const { prefix } = route.mount;
  const particulars = {
    route,
    target: stripPrefix(purpose ? withoutPurpose(url) : url, prefix),
    purpose,
    wantsData: purpose === 'download' || (headers.accept?.includes(DATA_MARK) ?? false),
    isFromApp: isWithin(pathOnOurOrigin(headers.referer, exchange.client) ?? '', prefix),
  };
  // A spread with more fields after it takes V8's slow path: a twentieth of a small request's time.
  return Object.assign(particulars, exchange);
}
