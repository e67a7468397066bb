import {
  cookiesForApp,
  isForWholeHost,
  isOwnCookie,
  mapCookiePath,
  mapSetCookie,
  toAppName,
  toBrowserName,
} from '../rewrite/cookies';
import type { Context } from './context';
import { mapProperty, prototypeOf, wrapMethod } from './patch';

/** Gives cookies set by script the same path and name that the server gives those set by header. */
export function installCookies({ mount, origin }: Context): void {
  const secure = origin.startsWith('https:');
  mapProperty(Document.prototype, 'cookie', {
    read: (cookies) => cookiesForApp(String(cookies), mount, secure),
    // An empty line sets nothing.
    write: (line) => mapSetCookie(String(line), mount, secure) ?? '',
  });

  const store = prototypeOf('CookieStore');
  const optionsOf = ([name, value]: unknown[]) => (typeof name === 'object' ? name : { name, value }) as CookieInit;
  const forApp = (cookie: CookieListItem) => ({ ...cookie, name: toAppName(cookie.name ?? '', mount, secure) });
  const allForApp = (cookies: unknown) =>
    (cookies as CookieListItem[]).map(forApp).filter(({ name }) => name !== undefined && !isOwnCookie(name));

  for (const method of ['set', 'delete']) {
    wrapMethod(store, method, async (call, args) => {
      const { name, path = '/', ...rest } = optionsOf(args);
      if (isOwnCookie(name)) return undefined;
      return call({
        ...rest,
        name: toBrowserName(name, mount, secure),
        path: mapCookiePath(path, isForWholeHost(name, secure) ? '' : mount.prefix),
        domain: null,
      });
    });
  }
  wrapMethod(store, 'getAll', async (call, args) => {
    const { name } = optionsOf(args);
    return allForApp(await call()).filter((cookie) => name === undefined || cookie.name === name);
  });
  for (const list of ['changed', 'deleted']) {
    mapProperty(prototypeOf('CookieChangeEvent'), list, { read: allForApp });
  }
  wrapMethod<CookieStore>(store, 'get', async (_, [query], self) => (await self.getAll(query as string))[0] ?? null);
}
