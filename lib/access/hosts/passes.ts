import { LRUCache } from 'lru-cache';
import type { Pass } from '../../http/identity';

/** The longest that browsers keep a cookie. The session's row decides when it really ends. */
export const PASS_SECONDS = 400 * 24 * 60 * 60;
const MAX_REMEMBERED = 1000;

/** A pass is sealed for one `place`, a cookie's name on a host, and opens nowhere else. */
export function createPasses(secret: string) {
  const opened = new LRUCache<string, Pass>({ max: MAX_REMEMBERED });

  return {
    async seal(pass: Pass, place: string): Promise<string> {
      const { encode } = await import('next-auth/jwt');
      return encode({ secret, salt: place, token: { pass }, maxAge: PASS_SECONDS });
    },

    async open(token: string, place: string): Promise<Pass | undefined> {
      const key = `${place} ${token}`;
      if (opened.has(key)) return opened.get(key);
      const { decode } = await import('next-auth/jwt');
      const pass = (await decode({ secret, salt: place, token }).catch(() => null))?.pass as Pass | undefined;
      opened.set(key, pass);
      return pass;
    },
  };
}
