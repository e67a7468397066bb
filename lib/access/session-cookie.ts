import { LRUCache } from 'lru-cache';
import type { Settings } from '../config';
import { basePath } from '../http/base-path';
import type { Client } from '../http/client';

const SESSION_COOKIE = /(?:^|;\s*)((?:__Host-|__Secure-)?mullion\.session)=(ey[\w.-]{100,1024})(?=;|$)/g;
/** A browser may hold one for each scheme, and strays with a longer path come first. */
const MAX_CANDIDATES = 8;
const MAX_REMEMBERED = 1000;
const MAX_HEADER_BYTES_KEPT = 256 * 1024;

/** Where the cookie is given a prefix, one without it was planted, by a sibling host or over plain HTTP. */
export function securePrefixFor({ scheme }: Client, { secure_cookies }: Settings['auth']): string {
  if (scheme !== 'https' && !secure_cookies) return '';
  return basePath ? '__Secure-' : '__Host-';
}

/** Finds the session ids in a `Cookie` header. Opening a token takes most of a millisecond, so it is done once. */
export function createCookieReader(secret: string) {
  const idsByCookie = new LRUCache<string, string>({ max: MAX_REMEMBERED });
  // A browser sends the same header again and again, and looking it up costs less than searching it.
  const idsByHeader = new LRUCache<string, string[]>({
    max: MAX_REMEMBERED,
    maxSize: MAX_HEADER_BYTES_KEPT,
    sizeCalculation: (_, header) => header.length + 1,
  });

  async function open([cookie, name = '', token]: RegExpExecArray): Promise<string> {
    const { decode } = await import('next-auth/jwt');
    const payload = await decode({ token, secret, salt: name }).catch(() => null);
    const id = payload?.sub ?? '';
    idsByCookie.set(cookie, id);
    return id;
  }

  return (header: string, prefix: string): string[] | Promise<string[]> => {
    const known = idsByHeader.get(`${prefix} ${header}`);
    if (known) return known;
    const cookies = [...header.matchAll(SESSION_COOKIE)]
      .filter(([, name]) => name?.startsWith(prefix))
      .slice(0, MAX_CANDIDATES);
    const ids = cookies.map((match) => idsByCookie.get(match[0]) ?? open(match));
    if (!ids.every((id) => typeof id === 'string')) return Promise.all(ids.map((id) => Promise.resolve(id)));
    idsByHeader.set(`${prefix} ${header}`, ids);
    return ids;
  };
}
