import { fillInUser, isUnvouchedIdentity } from '../access/user-headers';
import type { Settings } from '../config';
import { cookiesForApp } from '../rewrite/cookies';
import { DATA_MARK } from '../rewrite/protocol';
import { isWithin, stripPrefix } from '../rewrite/url-map';
import type { Exchange } from '../http/exchange';
import { acceptedCodings } from '../http/codings';
import { endToEndHeaders, setForwarded, setFraming, type HeaderMap } from '../http/headers';
import { translateValidators } from './bodies/validators';
import { pathOnOurOrigin, type Visit } from './visit';

/** Only Mullion may say where a request came from. Some frameworks read `_` as `-`. */
const CLAIMS_ORIGIN =
  /^(?:x[-_]forwarded[-_]|(?:forwarded|x[-_]real[-_]ip|x[-_]original[-_]ur[il]|x[-_]rewrite[-_]url)$)/;

export const claimsOrigin = (name: string): boolean => CLAIMS_ORIGIN.test(name);

export function setOrRemove(headers: HeaderMap, name: string, value: string | undefined): void {
  if (value) headers[name] = value;
  else delete headers[name];
}

/** Replaces whatever the client sent under these names, in either spelling. */
export function setFixedHeaders(headers: HeaderMap, fixed: [string, string][], { identity }: Exchange): void {
  for (const [name, value] of fixed) {
    for (const sent in headers) if (sent.replaceAll('_', '-') === name) delete headers[sent];
    setOrRemove(headers, name, fillInUser(value, identity));
  }
}

/** Makes the request look as if the browser had sent it to the app. Other sites stay named, for its CSRF check. */
function translateAddresses(headers: HeaderMap, { route, client, isFromApp }: Visit): void {
  const { self, mount, keepsPrefix } = route;
  const atBackend = (path: string) => self.origin + (keepsPrefix ? path : stripPrefix(path, mount.prefix));

  headers.host = self.host;
  if (pathOnOurOrigin(headers.origin, client) === '') headers.origin = self.origin;

  const referer = pathOnOurOrigin(headers.referer, client);
  if (referer !== undefined) setOrRemove(headers, 'referer', isFromApp ? atBackend(referer) : undefined);

  const destination = pathOnOurOrigin(headers.destination, client) ?? String(headers.destination);
  if (isWithin(destination, mount.prefix)) headers.destination = atBackend(destination);

  if (headers['sec-fetch-dest'] !== 'iframe') return;
  headers['sec-fetch-dest'] = 'document';
  if (referer !== undefined && !isFromApp) headers['sec-fetch-site'] = 'none';
}

function addForwarded(headers: HeaderMap, { route: { self, mount, keepsPrefix }, client }: Visit): void {
  setForwarded(headers, client.address, self.host, self.protocol.slice(0, -1));
  if (mount.seesPrefix && !keepsPrefix) headers['x-forwarded-prefix'] = mount.prefix;
}

const withoutMark = (accept: string) => accept.replaceAll(`, ${DATA_MARK}`, '').replace(DATA_MARK, '*/*');

/** The headers that the backend gets, for requests and upgrades alike. */
export function headersForBackend(visit: Visit, auth: Settings['auth']): HeaderMap {
  const { request, route } = visit;
  const cookies = request.headers.cookie ? cookiesForApp(request.headers.cookie) : '';
  // An empty `Cookie` is left out of the copy, since deleting it afterwards would slow every later use of the object.
  const headers = endToEndHeaders(request, (name) =>
    name === 'cookie' ? !cookies : claimsOrigin(name) || isUnvouchedIdentity(name, visit, auth),
  );

  translateAddresses(headers, visit);
  translateValidators(headers, visit);
  if (route.app.forwarded_headers) addForwarded(headers, visit);
  if (headers.accept && visit.wantsData) headers.accept = withoutMark(String(headers.accept));
  if (headers.cookie) headers.cookie = cookies;
  if (headers['accept-encoding']) headers['accept-encoding'] = acceptedCodings(request).join(', ') || 'identity';
  setFixedHeaders(headers, route.fixedHeaders, visit);
  setFraming(headers, visit);
  return headers;
}
