import { pathOnOurOrigin } from '../http/client';
import { acceptedCodings } from '../http/codings';
import { setOrRemove, type HeaderMap } from '../http/headers';
import { DATA_MARK, withoutPurpose } from '../rewrite/protocol';
import { isWithin, splitOffFrameKey, stripPrefix } from '../rewrite/url-map';
import { translateValidators } from './bodies/validators';
import { originOf } from './scheme';
import type { Visit } from './visit';

/** Makes the request look as if the browser had sent it to the app. Other sites stay named, for its CSRF check. */
function translateAddresses(headers: HeaderMap, { route, client, askedAs, isFromApp }: Visit): void {
  const { mount, keepsPrefix } = route;
  const atBackend = (path: string) => originOf(askedAs) + (keepsPrefix ? path : stripPrefix(path, mount.prefix));

  if (pathOnOurOrigin(headers.origin, client) === '') headers.origin = originOf(askedAs);

  const referer = pathOnOurOrigin(headers.referer, client);
  if (referer !== undefined)
    setOrRemove(
      headers,
      'referer',
      isWithin(referer, mount.prefix)
        ? atBackend(withoutPurpose(splitOffFrameKey(referer, mount.prefix)[1]))
        : undefined,
    );

  if (headers['sec-fetch-dest'] !== 'iframe') return;
  headers['sec-fetch-dest'] = 'document';
  if (referer !== undefined && !isFromApp) headers['sec-fetch-site'] = 'none';
}

const withoutMark = (accept: string) => accept.replaceAll(`, ${DATA_MARK}`, '').replace(DATA_MARK, '*/*');

export function mapRequestHeaders(headers: HeaderMap, visit: Visit): void {
  const { app, mount, keepsPrefix } = visit.route;
  translateAddresses(headers, visit);
  translateValidators(headers, visit);
  if (app.forwarded_headers && mount.seesPrefix && !keepsPrefix) headers['x-forwarded-prefix'] = mount.prefix;
  if (headers.accept && visit.wantsData) headers.accept = withoutMark(String(headers.accept));
  if (visit.isKept) headers.accept = '*/*';
  if (headers['accept-encoding']) headers['accept-encoding'] = acceptedCodings(visit.request).join(', ') || 'identity';
}
