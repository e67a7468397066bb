import type { Answer } from '../backend';
import type { Coding } from '../http/codings';
import { addVary, endToEndHeaders, framePolicy, type HeaderMap } from '../http/headers';
import { keepOwnReferrer } from '../rewrite/attributes';
import { mapSetCookie } from '../rewrite/cookies';
import { withPurpose } from '../rewrite/protocol';
import { mapLinkHeader, mapRefresh } from '../rewrite/url-lists';
import { createUrlMap, isWithin, type MapUrl } from '../rewrite/url-map';
import { wrapValidators } from './bodies/validators';
import { isForOwnPages } from './isolation/fence';
import type { Visit } from './visit';

const DROPPED = new Set([
  // These stop a page from working in a frame, or the interceptor from working in it.
  'content-security-policy-report-only',
  'cross-origin-embedder-policy',
  'cross-origin-opener-policy',
  'document-policy',
  'feature-policy',
  'permissions-policy',
  'x-content-security-policy',
  'x-frame-options',
  'x-webkit-csp',
  // These would act on the origin that the dashboard and every app share.
  'accept-ch',
  'alt-svc',
  'clear-site-data',
  'critical-ch',
  'expect-ct',
  'nel',
  'origin-agent-cluster',
  'public-key-pins',
  'report-to',
  'reporting-endpoints',
  'service-worker-allowed',
  'strict-transport-security',
]);

/**
 * The app's policy names its own origin and would stop the interceptor, so it goes. What apps use to disarm their
 * users' uploads stays: `sandbox` anywhere, and the whole policy on an SVG image, which we do not rewrite.
 */
function policyFor({ headers }: Answer, { framedBy }: Visit): string {
  const policy = headers['content-security-policy'];
  if (!policy) return framePolicy(framedBy);
  const isKept = headers['content-type']?.startsWith('image/') ? /^(?!frame-ancestors|report-)./i : /^sandbox\b/i;
  const directives = policy.split(/\s*[;,]\s*/);
  return [...directives.filter((directive) => isKept.test(directive)), framePolicy(framedBy)].join('; ');
}

/** Maps addresses that are relative to the visit's own. */
export function urlMapperFor({ route, client, request }: Visit): (url: string, base?: string) => string {
  const { toProxy } = createUrlMap(route.mount, { origin: client.origin });
  return (url, base = request.url) => toProxy(url, base);
}

function mapLocation(location: string, map: MapUrl, { route, client, request, purpose }: Visit): string {
  const mapped = map(location);
  const root = `${route.mount.prefix}/`;
  const resolved = route.landing || purpose ? URL.parse(mapped, client.origin + request.url) : null;
  if (!resolved || !isWithin(resolved.href, client.origin + root)) return mapped;
  // A worker or a download is still one after a redirect.
  if (purpose) return withPurpose(mapped, purpose);
  // The bare prefix leads to the landing page, so a redirect to the app's real root gets a `?` and cannot loop.
  return resolved.href === client.origin + root + resolved.hash ? `${root}?${resolved.hash}` : mapped;
}

type Mapping = (value: string, map: MapUrl, visit: Visit) => string;

const MAPPINGS = Object.entries<Mapping>({
  location: mapLocation,
  'content-location': (url, map) => map(url),
  refresh: mapRefresh,
  link: mapLinkHeader,
  'referrer-policy': keepOwnReferrer,
  'access-control-allow-origin': (origin, _, { route, client }) =>
    origin === route.self.origin ? client.origin : origin,
});

/** On an answer that the app's own code reads, as from a REST API, the browser does not act on these: they are data. */
const ADDRESSES = new Set(['location', 'content-location', 'refresh', 'link']);
const REDIRECTS = new Set([301, 302, 303, 307, 308]);

/** The headers that the browser gets, on responses and upgrades alike. */
export function headersForBrowser(answer: Answer, visit: Visit): HeaderMap {
  const headers = endToEndHeaders(answer, (name) => DROPPED.has(name));
  const policy = policyFor(answer, visit);
  // Within one policy the first `sandbox` would win, and that is the app's.
  headers['content-security-policy'] = visit.isDisarmed ? `${policy}, sandbox allow-downloads` : policy;
  if (isForOwnPages(visit)) headers['cross-origin-resource-policy'] = 'same-origin';
  // Many apps trust every origin, and the user's cookies go along from any port of this host.
  if (isForOwnPages(visit) && visit.route.mount.isolated) delete headers['access-control-allow-origin'];
  const widestScope = visit.route.mount.isolated && answer.headers['service-worker-allowed'];
  if (widestScope) headers['service-worker-allowed'] = urlMapperFor(visit)(widestScope);

  const isData = visit.wantsData && !REDIRECTS.has(answer.status);
  for (const [name, mapping] of MAPPINGS) {
    if (headers[name] && !(isData && ADDRESSES.has(name)))
      headers[name] = mapping(String(headers[name]), urlMapperFor(visit), visit);
  }
  if (headers['set-cookie']) {
    const secure = visit.client.scheme === 'https';
    headers['set-cookie'] = [headers['set-cookie']]
      .flat()
      .flatMap((line) => mapSetCookie(line, visit.route.mount, secure) ?? []);
  }
  return headers;
}

const DESCRIBE_OLD_BYTES = new Set([
  'content-length',
  'content-encoding',
  'accept-ranges',
  'content-md5',
  'digest',
  'content-digest',
  'repr-digest',
]);

/** What those become when the body is rewritten. */
export function headersForNewBytes(original: HeaderMap, visit: Visit, coding: Coding | undefined): HeaderMap {
  const headers: HeaderMap = {};
  for (const name in original) if (!DESCRIBE_OLD_BYTES.has(name)) headers[name] = original[name] as string;
  if (coding) headers['content-encoding'] = coding;
  addVary(headers, 'Accept-Encoding');
  wrapValidators(headers, visit);
  return headers;
}
