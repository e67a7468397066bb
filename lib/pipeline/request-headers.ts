import { isUnvouchedIdentity } from '../access/user-headers';
import type { Settings } from '../config';
import { endToEndHeaders, setFraming, setOrRemove, type HeaderMap } from '../http/headers';
import { fillInUser } from '../http/user-fields';
import { cookiesForApp } from '../rewrite/cookies';
import type { Door, Passage } from './door';

/** Only Mullion may say where a request came from. Some frameworks read `_` as `-`. */
const CLAIMS_ORIGIN =
  /^(?:x[-_]forwarded[-_]|(?:forwarded|x[-_]real[-_]ip|x[-_]original[-_]ur[il]|x[-_]rewrite[-_]url)$)/;

/** Replaces whatever the client sent under these names, in either spelling. */
function setFixedHeaders(headers: HeaderMap, fixed: [string, string][], { identity }: Passage): void {
  for (const [name, value] of fixed) {
    for (const sent in headers) if (sent.replaceAll('_', '-') === name) delete headers[sent];
    setOrRemove(headers, name, fillInUser(value, identity));
  }
}

/** The headers that the backend gets, for requests and upgrades alike. */
export function headersForBackend(
  door: Door,
  passage: Passage,
  fixed: [string, string][],
  auth: Settings['auth'],
): HeaderMap {
  const { request, client, askedAs } = passage;
  const cookies = request.headers.cookie ? cookiesForApp(request.headers.cookie) : '';
  // An empty `Cookie` is left out of the copy, since deleting it afterwards would slow every later use of the object.
  const headers = endToEndHeaders(request, (name) =>
    name === 'cookie' ? !cookies : CLAIMS_ORIGIN.test(name) || isUnvouchedIdentity(name, passage, auth),
  );
  if (headers.cookie) headers.cookie = cookies;
  headers.host = askedAs.host;
  if (passage.destination.tellsOfClient) {
    headers['x-forwarded-for'] = headers['x-real-ip'] = client.address;
    headers['x-forwarded-host'] = askedAs.host;
    headers['x-forwarded-proto'] = askedAs.scheme;
  }
  door.mapRequest?.(headers, passage);
  setFixedHeaders(headers, fixed, passage);
  setFraming(headers, passage);
  return headers;
}
