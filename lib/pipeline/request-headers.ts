import { isUnvouchedIdentity } from '../access/user-headers';
import type { Target } from '../backend/pool';
import type { Settings } from '../config';
import { addressForBackends } from '../http/client';
import {
  asFrameworksRead,
  endToEndHeaders,
  removeEverySpelling,
  setFraming,
  setOrRemove,
  type HeaderMap,
} from '../http/headers';
import { fillInUser } from '../http/user-fields';
import { cookiesForApp } from '../rewrite/cookies';
import { restoreTags } from './compression';
import type { Door, Passage } from './door';
import { mapWebDavHeaders } from './webdav';

/** Only Mullion may say where a request came from. CGI programs would take `Proxy` for the proxy that they should use. */
const CLAIMS_ORIGIN = /^(?:x-forwarded-|(?:forwarded|proxy|x-real-ip|x-original-ur[il]|x-rewrite-url)$)/;

/** Replaces whatever the client sent under these names, in any spelling. */
function setFixedHeaders(headers: HeaderMap, fixed: [string, string][], { identity }: Passage): void {
  for (const [name] of fixed) removeEverySpelling(headers, name);
  for (const [name, value] of fixed) setOrRemove(headers, name, fillInUser(value, identity));
}

/** The headers that the backend gets, for requests and upgrades alike. */
export function headersForBackend(door: Door, passage: Passage, target: Target, auth: Settings['auth']): HeaderMap {
  const { request, client, askedAs } = passage;
  const cookies = request.headers.cookie
    ? cookiesForApp(request.headers.cookie, passage.jar, client.scheme === 'https')
    : '';
  // An empty `Cookie` is left out of the copy, since deleting it afterwards would slow every later use of the object.
  const headers = endToEndHeaders(request, (name) =>
    name === 'cookie'
      ? !cookies
      : CLAIMS_ORIGIN.test(asFrameworksRead(name)) || isUnvouchedIdentity(name, passage, auth),
  );
  if (headers.cookie) headers.cookie = cookies;
  headers.host = askedAs.host;
  if (passage.destination.tellsOfClient) {
    headers['x-forwarded-for'] = headers['x-real-ip'] = addressForBackends(client);
    headers['x-forwarded-host'] = askedAs.host;
    headers['x-forwarded-proto'] = askedAs.scheme;
  }
  door.mapRequest?.(headers, passage);
  if (headers.destination || headers.if) mapWebDavHeaders(headers, passage, target);
  restoreTags(headers);
  setFixedHeaders(headers, target.fixedHeaders, passage);
  setFraming(headers, passage);
  if (passage.body) headers['content-length'] = `${passage.body.length}`;
  return headers;
}
