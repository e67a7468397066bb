// A site's secrets are its header values, and the credentials and tokens in its backends' addresses.
import type { Site } from '../entities/site';
import type { Changes } from '../validate';
import { isRecord } from '../values/fields';
import { destinationOf } from './destination';
import {
  maskSecret,
  movedPlaces,
  omitInto,
  replaceInAddress,
  replaceInHeaders,
  restoreFrom,
  type Replace,
} from './places';

/** A secret's place is its address, not its position, so reordering a list never hands it to another backend. */
function replaceInBackends(backends: unknown, field: string, replace: Replace): unknown {
  if (Array.isArray(backends)) return backends.map((backend) => replaceInBackends(backend, field, replace));
  if (typeof backends !== 'string') return backends;
  const bare = replaceInAddress(backends.trim(), field, () => undefined);
  return replaceInAddress(backends.trim(), `${field} ${bare}`, replace);
}

function replaceInPath(entry: unknown, replace: Replace): unknown {
  if (!isRecord(entry) || typeof entry.path !== 'string') return entry;
  return { ...entry, backend_url: replaceInBackends(entry.backend_url, `paths ${entry.path}`, replace) };
}

/** A site's headers go to each of its backends. */
const backendsOf = ({ backend_url, paths }: Changes) =>
  destinationOf(backend_url, ...(Array.isArray(paths) ? paths.filter(isRecord).map((entry) => entry.backend_url) : []));

/** `site` may be a part of the `whole`. */
function replaceSecrets<Fields extends Changes>(site: Fields, replace: Replace, whole: Changes = site): Fields {
  const replaced: Changes = {};
  if (site.backend_url) replaced.backend_url = replaceInBackends(site.backend_url, 'backend_url', replace);
  if (Array.isArray(site.paths)) replaced.paths = site.paths.map((entry) => replaceInPath(entry, replace));
  // Response headers go to every visitor, so they hold no secret.
  if (isRecord(site.proxy_headers)) {
    replaced.proxy_headers = replaceInHeaders(site.proxy_headers, 'proxy_headers', replace, () => backendsOf(whole));
  }
  return { ...site, ...replaced };
}

/** The site as a browser may see it. */
export const publicSite = (site: Site): Site => replaceSecrets(site, maskSecret);

/** The site as it may be exported, and the places where a secret was left out. */
export function siteWithoutSecrets<Fields extends Changes>(site: Fields): { site: Fields; omitted: string[] } {
  const omitted: string[] = [];
  return { site: replaceSecrets(site, omitInto(omitted)), omitted };
}

/** Puts the stored secrets back where a save holds the mask. */
export const restoreSiteSecrets = (changes: Changes, stored?: Site): Changes =>
  replaceSecrets(
    changes,
    restoreFrom((collect) => replaceSecrets(stored ?? {}, collect)),
    { ...stored, ...changes },
  );

/** The places of the stored secrets that the changes would take to another server, masked or by leaving them be. */
export const movedSiteSecrets = (changes: Changes, stored: Site): string[] =>
  movedPlaces(
    (collect) => replaceSecrets(stored, collect),
    (collect) => replaceSecrets({ ...publicSite(stored), ...changes }, collect),
  );
