/** WebDAV clients follow the addresses in a listing, and name them again in a report. */
import { buffer } from 'node:stream/consumers';
import type { Answer } from '../../backend';
import { whenOver } from '../../http/exchange';
import { createUrlMap, type MapUrl } from '../../rewrite/url-map';
import type { Visit } from '../visit';

const LISTING_METHODS = new Set(['PROPFIND', 'PROPPATCH', 'REPORT', 'LOCK', 'SEARCH']);
const LARGEST_REPORT_BYTES = 8 * 1024 * 1024;
const ALL_REPORTS_BYTES = 2 * LARGEST_REPORT_BYTES;
const ARRIVAL_MS = 60_000;

const HREF = /(<(?:[\w.-]{1,40}:)?href(?: [^<>]{1,200})?>)((?:https?:)?\/[^<]*)/g;

export const isListing = ({ status }: Answer, { request }: Visit): boolean =>
  status === 207 || LISTING_METHODS.has(request.method ?? '');

/** The rest of a listing is the users' own data, such as their calendars' events. */
export const mapListedAddresses = (xml: string, map: MapUrl): string =>
  xml.replace(HREF, (_, tag: string, address: string) => tag + map(address));

let heldBytes = 0;

/** A report that is too large to hold, alone or beside the others, passes as it is. */
export function unmapListedAddresses(visit: Visit): Promise<void> | undefined {
  const { request, route, client, wantsData } = visit;
  if (!LISTING_METHODS.has(request.method ?? '') || wantsData || route.keepsPrefix) return undefined;
  const size = Number(request.headers['content-length']);
  if (!(size <= LARGEST_REPORT_BYTES && heldBytes + size <= ALL_REPORTS_BYTES)) return undefined;
  heldBytes += size;
  whenOver(visit, () => (heldBytes -= size));
  const deadline = setTimeout(() => request.destroy(), ARRIVAL_MS);
  const { fromProxy } = createUrlMap({ ...route.mount, seesPrefix: false }, { origin: client.origin });
  return buffer(request)
    .then((xml) => void (visit.body = Buffer.from(mapListedAddresses(xml.toString('latin1'), fromProxy), 'latin1')))
    .finally(() => clearTimeout(deadline));
}
