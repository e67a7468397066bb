import type { Mount } from './url-map';

/** Mullion's own cookies, which an app may neither read nor set. */
const OWN_COOKIE = /^(?:__Secure-|__Host-)?mullion\./i;

/**
 * Browsers refuse these names unless the cookie is Secure and, for `__Host-`, has `Path=/`. Over plain HTTP they travel
 * with a `~` in front, and a name that looks like such a one gets a further `~`.
 * https://httpwg.org/http-extensions/draft-ietf-httpbis-rfc6265bis.html#name-cookie-name-prefixes
 */
const PREFIXED = /^~*__(?:Secure|Host|Http)-/i;
const DISGUISED = /^~(?=~*__(?:Secure|Host|Http)-)/i;

/** Not `trim`: headers are read as Latin-1, where the last byte of a letter such as `à` is a no-break space. */
const PADDED = /[^ \t](?:.*[^ \t])?/s;
const unpadded = (text: string) => PADDED.exec(text)?.[0] ?? '';

/** Where an app's cookies are kept. With an `owner` they are on a port, and browsers send them to every other port too. */
export type Jar = Pick<Mount, 'prefix' | 'owner'>;

/** Over HTTPS a `__Host-` cookie stays one, so that no sibling host can plant it. This start says whose it is. */
const hostMarkOf = ({ prefix }: Jar) => (prefix ? `__Host-mullion${prefix.replaceAll('/', '.')}~` : '');
export const isForWholeHost = (name: string, secure: boolean): boolean => secure && /^__Host-/i.test(name);

export function toBrowserName(name: string, jar: Jar, secure: boolean): string {
  if (jar.owner) return `${isForWholeHost(name, secure) ? '__Host-' : ''}mullion.${jar.owner}~${name}`;
  if (secure) return isForWholeHost(name, secure) ? hostMarkOf(jar) + name : name;
  return PREFIXED.test(name) ? `~${name}` : name;
}

/** Gives nothing for a cookie that is not the owner's. */
export function toAppName(name: string, jar: Jar, secure: boolean): string | undefined {
  if (jar.owner) {
    const own = name.slice(name.indexOf('~') + 1);
    return name === toBrowserName(own, jar, secure) ? own : undefined;
  }
  if (!secure) return name.replace(DISGUISED, '');
  const mark = name.startsWith('__Host-') && hostMarkOf(jar);
  return mark && name.startsWith(mark) ? name.slice(mark.length) : name;
}

export const isOwnCookie = (name: string): boolean => OWN_COOKIE.test(name);

/** A cookie with no name is sent back as its bare value, which could spell any name. */
export const setsOwnCookie = (line: string): boolean => isOwnCookie(line.replace(/^[\s=]*/, ''));

/** `/` becomes the bare prefix, which is also the path that browsers give a cookie that names none. */
export function mapCookiePath(path: string, prefix: string): string {
  if (`${path}/`.startsWith(`${prefix}/`)) return path;
  return path === '/' ? prefix || path : prefix + path;
}

function mapAttribute(attribute: string, prefix: string, secure: boolean): string | undefined {
  const [, name = '', value = ''] = /^([^=]*)=?(.*)$/s.exec(attribute) ?? [];
  switch (name.trim().toLowerCase()) {
    case 'path':
      // Any other value stands for the default path, which is inside the prefix, and cancels an earlier `Path`.
      return unpadded(value).startsWith('/') ? `Path=${mapCookiePath(unpadded(value), prefix)}` : 'Path=';
    case 'samesite':
      // Browsers refuse `None` on a cookie that is not Secure.
      return !secure && value.trim().toLowerCase() === 'none' ? 'SameSite=Lax' : attribute;
    case 'partitioned':
      return secure ? attribute : undefined;
    case 'domain':
    case 'secure':
    case '':
      return undefined;
    default:
      return attribute;
  }
}

/** Confines a `Set-Cookie` line to the prefix. Gives nothing for a cookie that would pass for one of Mullion's. */
export function mapSetCookie(line: string, jar: Jar, secure: boolean): string | undefined {
  const [pair = '', ...attributes] = line.split(';').map(unpadded);
  if (setsOwnCookie(pair)) return undefined;
  const folder = isForWholeHost(pair, secure) ? '' : jar.prefix;
  const kept = attributes.map((attribute) => mapAttribute(attribute, folder, secure));
  return [toBrowserName(pair, jar, secure), ...kept, secure ? 'Secure' : undefined]
    .filter((part) => part !== undefined)
    .join('; ');
}

/** The browser's cookies as the app should see them: its own names back, and none of Mullion's. */
export function cookiesForApp(cookies: string, jar: Jar | undefined, secure: boolean): string {
  let kept = '';
  // This runs for every signed-in request, and makes no arrays.
  for (let start = 0, end = 0; end !== -1; start = end + 1) {
    end = cookies.indexOf(';', start);
    const sent = unpadded(cookies.slice(start, end === -1 ? undefined : end));
    const pair = jar ? toAppName(sent, jar, secure) : sent;
    if (pair && !setsOwnCookie(pair)) kept += kept ? `; ${pair}` : pair;
  }
  return kept;
}
