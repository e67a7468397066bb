import { oncePer } from '../basics/once-per';
import { KEYED_FOLDER, withoutPurpose, withPurpose } from './protocol';

/** Where an app is served, and which addresses are its own. Plain data, so it can travel to a worker or a page. */
export interface Mount {
  /** `/proxy/{slug}`, percent-encoded, with no trailing slash. Empty at the root of an origin. */
  prefix: string;
  /** The `host[:port]` spellings by which the app names itself. */
  hosts: string[];
  /** The folders of that host that belong to the app. Empty means all of it. */
  paths: string[];
  /** In `prefix` mode the app reads addresses back as they really are. */
  seesPrefix: boolean;
  /** The origin is the app's alone. */
  isolated?: boolean;
  /** On a port, the number that marks its cookies. */
  owner?: number;
  /** In a frame that has no origin, every address of the app carries this. */
  key?: string;
}

export type MapUrl = (url: string) => string;

export interface UrlMap {
  /** What the app wrote → what the browser must use. Idempotent. `base` is the real address that `url` is relative to. */
  toProxy(url: string, base?: string): string;
  /** What the browser has → what the app should read. */
  fromProxy: MapUrl;
}

interface Vantage {
  /** The dashboard's origin, where it is known. */
  origin?: string;
  /** Absolute addresses stay absolute. Only a browser knows the origin for sure; the server writes paths. */
  keepAbsolute?: boolean;
}

const ABSOLUTE = /^(https?:|wss?:)?[/\\]{2,}([^/\\?#]*)/i;
const FEW_SLASHES = /^(https?:|wss?:)(?![/\\]{2})/i;
const ANY_SCHEME = /^[a-z][a-z\d+.-]*:/i;
const PARENT_HINT = /(?:\.|%2e){2}/i;
const PARENT_SEGMENT = /^(?:\.|%2e){2}$/i;
const CURRENT_SEGMENT = /^(?:\.|%2e)$/i;

/** https://url.spec.whatwg.org/#concept-basic-url-parser: browsers skip these characters, and read `\` as `/`. */
function withoutIgnored(url: string): string {
  return /[\0- ]/.test(url) ? (/[^\0- ](?:.*[^\0- ])?/s.exec(url)?.[0] ?? '').replace(/[\t\n\r]/g, '') : url;
}

/** Compares whole segments: `/proxy/app` does not hold `/proxy/apple`. */
export function isWithin(path: string, folder: string): boolean {
  const stem = folder.endsWith('/') ? folder.slice(0, -1) : folder;
  return path.startsWith(stem) && (path.length === stem.length || '/?#'.includes(path.charAt(stem.length)));
}

export const belongsToApp = ({ paths }: Mount, path: string): boolean =>
  paths.length === 0 || paths.some((folder) => isWithin(path, folder));

/** `/proxy/app/a?b` → `/a?b`. The path must be within the prefix. */
export function stripPrefix(path: string, prefix: string): string {
  const rest = path.slice(prefix.length);
  return rest.startsWith('/') ? rest : `/${rest}`;
}

/** Splits `{prefix}/.mullion/key=…/a` into the key and `{prefix}/a`. */
export function splitOffFrameKey(url: string, prefix: string): [key: string | undefined, rest: string] {
  const at = url.indexOf(prefix + KEYED_FOLDER);
  const isAtStart = at === 0 || (at > 0 && /^\w+:\/\/[^/?#]*$/.test(url.slice(0, at)));
  const [, key, rest] =
    (isAtStart && /^([\w-]+)(\/.*)$/s.exec(url.slice(at + prefix.length + KEYED_FOLDER.length))) || [];
  return key ? [key, url.slice(0, at) + prefix + rest] : [undefined, url];
}

const withoutKey = (url: string, prefix: string) => splitOffFrameKey(url, prefix)[1];

/** Asks the server to lead a page of the app to an address with a key. */
export function markSandboxed(url: string, { prefix, key }: Mount, base: string): string {
  const [target, own] = [URL.canParse(url, base) && new URL(url, base), URL.canParse(base) && new URL(base).origin];
  return url && !key && target && isWithin(target.href, own + prefix) ? withPurpose(url, 'sandbox') : url;
}

/** At the root of a server a surplus `..` does nothing; under a prefix it would climb out. */
function dropSurplusParents(relative: string, depth: number): string {
  const pathEnd = relative.search(/[?#]|$/);
  const segments = relative.slice(0, pathEnd).split(/[/\\]/);
  const kept = segments.filter((segment) => {
    if (!PARENT_SEGMENT.test(segment)) depth += CURRENT_SEGMENT.test(segment) ? 0 : 1;
    else if (depth === 0) return false;
    else depth--;
    return true;
  });
  return kept.length === segments.length ? relative : `./${kept.join('/')}${relative.slice(pathEnd)}`;
}

/** With no prefix in front, a path that starts with two slashes would name a host. */
const asPath = (path: string) => (/^\/[/\\]/.test(path) ? `/.${path}` : path);

function hostOf(scheme: string, authority: string): string | undefined {
  try {
    return new URL(`${scheme}//${authority}`).host;
  } catch {
    return undefined;
  }
}

/** Matches the usual address, which needs only the prefix put in front: from the root, with nothing odd in it. */
const plainPathOutside = oncePer((mount: Mount) => {
  const prefix = mount.prefix.replace(/[^\w/]/g, '\\$&');
  return new RegExp(String.raw`^${prefix && `(?!${prefix})`}\/(?![/\\])[^\t\n\r%.]*(?:\.[^\t\n\r%.]+){0,8}$`);
});

export function createUrlMap(mount: Mount, { origin, keepAbsolute }: Vantage = {}): UrlMap {
  const { prefix } = mount;
  const plainPath = plainPathOutside(mount);
  const publicHost = origin?.slice(origin.indexOf('//') + 2);

  /** Apps also join `location.hostname` to the port that they listen on. */
  const isBackend = (host: string) =>
    mount.hosts.some((own) => own === host || (/:\d+$/.test(own) && host === withPortOf(own)));
  const withPortOf = (own: string) => publicHost?.replace(/(:\d+)?$/, own.slice(own.lastIndexOf(':')));

  function mapPath(path: string): string {
    const isMapped = isWithin(path, prefix);
    if (!PARENT_HINT.test(path)) return isMapped ? path : `${prefix}/${path.slice(1)}`;
    return `${prefix}/${dropSurplusParents((isMapped ? stripPrefix(path, prefix) : path).slice(1), 0)}`;
  }

  function mapAbsolute([head, scheme = 'http:', authority = '']: RegExpExecArray, url: string): string | undefined {
    const host = hostOf(scheme, authority);
    const path = `/${url.slice(head.length).replace(/^[/\\]/, '')}`;
    if (!host || !(host === publicHost || (isBackend(host) && belongsToApp(mount, path)))) return undefined;
    if (!keepAbsolute || !origin) return asPath(mapPath(path));
    return (/^ws/i.test(scheme) ? origin.replace('http', 'ws') : origin) + mapPath(path);
  }

  function depthOf(base: string): number | undefined {
    const path = base.replace(ABSOLUTE, '').replace(/[?#].*/s, '');
    return isWithin(path, prefix) ? stripPrefix(path, prefix).split('/').length - 2 : undefined;
  }

  // Every address in a document has the same base.
  let judged = { base: '', isForeign: false };
  function isForeign(base: string): boolean {
    if (base !== judged.base) judged = { base, isForeign: base.startsWith('http') && !base.startsWith(`${origin}/`) };
    return judged.isForeign;
  }

  /** `http:/a` is a path on a page with that scheme, and names the host `a` on any other. */
  function spellOut(text: string): string {
    const scheme = origin && FEW_SLASHES.exec(text)?.[0];
    if (!scheme) return text;
    const rest = text.slice(scheme.length);
    return origin.startsWith(scheme.toLowerCase()) ? rest.replace(/^(?![/\\?#]|$)/, './') : `${scheme}//${rest}`;
  }

  function mapText(text: string, base?: string): string {
    const absolute = ABSOLUTE.exec(text);
    if (absolute) return mapAbsolute(absolute, text) ?? text;
    if (base && isForeign(base)) return text;
    if (text.startsWith('/') || text.startsWith('\\')) return prefix ? mapPath(text) : text;
    const depth = prefix && base && PARENT_HINT.test(text) && !ANY_SCHEME.test(text) ? depthOf(base) : undefined;
    return typeof depth !== 'number' ? text : dropSurplusParents(text, depth);
  }

  function toProxy(url: string, base?: string): string {
    if (plainPath.test(url)) return base && isForeign(base) ? url : prefix + url;
    const text = spellOut(withoutIgnored(url));
    const mapped = mapText(text, base);
    return mapped === text ? url : mapped;
  }

  /** A relative address keeps the key of its base, if that has one. */
  function toKeyed(url: string, base?: string): string {
    const mapped = toProxy(withoutKey(url, prefix), base && withoutKey(base, prefix));
    const isRelative = !/^(?:[a-z][a-z\d+.-]*:|[/\\#]|$)/i.test(mapped);
    const full =
      isRelative && base?.startsWith('http') && !base.includes(KEYED_FOLDER) ? new URL(mapped, base).href : mapped;
    const start = origin && full.startsWith(`${origin}/`) ? origin + prefix : prefix;
    const isOurs = isWithin(full, start) && /^(?:\/(?![/\\])|http)/.test(full);
    return isOurs ? start + KEYED_FOLDER + mount.key + stripPrefix(full, start) : mapped;
  }

  function fromProxy(url: string): string {
    if (!url.includes(prefix)) return url;
    const [head = '', , host = publicHost] = ABSOLUTE.exec(url) ?? [];
    const path = withoutKey(withoutPurpose(url.slice(head.length)), prefix);
    if (host !== publicHost || !path.startsWith('/') || !isWithin(path, prefix)) return url;
    return head + (mount.seesPrefix ? path : stripPrefix(path, prefix));
  }

  return { toProxy: mount.key ? toKeyed : toProxy, fromProxy };
}
