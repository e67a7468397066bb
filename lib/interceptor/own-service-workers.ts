/** On an origin of its own, an app's service worker runs. */
import { KEEP_MARK, OWN_FOLDER, withPurpose } from '../rewrite/protocol';
import type { Context } from './context';
import { mapArgument, mapProperty, nativeGetter, prototypeOf, wrapMethod } from './patch';

const addressOf = nativeGetter<string>(Request.prototype, 'url');

export function letServiceWorkersRun({ toProxy, fromProxy, resolve }: Context): void {
  const container = prototypeOf('ServiceWorkerContainer');
  wrapMethod(container, 'register', async (call, [url, given]) => {
    const { scope, ...options } = (given ?? {}) as RegistrationOptions;
    const script = withPurpose(resolve(toProxy(url)), options.type === 'module' ? 'module-worker' : 'worker');
    return call(script, scope === undefined ? options : { ...options, scope: toProxy(scope) });
  });
  mapArgument(container, 'getRegistration', 0, toProxy);
  mapProperty(prototypeOf('ServiceWorker'), 'scriptURL', { read: fromProxy });
}

/**
 * What a cache keeps will answer pages, so it must come back rewritten. The browser's own cache is left out, where it
 * could not be told from the raw file. A request that has an `Accept` is a page's, or knows what it wants.
 */
export function toKeep(input: unknown, options: unknown, { isProxied }: Context): Request {
  const request = new Request(input as RequestInfo, options as RequestInit);
  if (request.method !== 'GET' || request.headers.has('accept') || !isProxied(addressOf(request))) return request;
  const kept = new Request(request, { cache: 'no-store' });
  kept.headers.set('accept', KEEP_MARK);
  return kept;
}

export function installKeeping(context: Context): void {
  if (!prototypeOf('ServiceWorkerGlobalScope')) return;
  wrapMethod(globalThis, 'fetch', async (call, [input, options]) => {
    const isPassedOn = input instanceof Request && input.headers.has('accept');
    return isPassedOn ? call(input, options) : call(toKeep(input, options, context));
  });
  // The way in and the sign-in are not the app's to answer.
  addEventListener('fetch', (event) => {
    const { pathname } = new URL(addressOf((event as Event & { request: Request }).request));
    if (pathname.includes(OWN_FOLDER)) event.stopImmediatePropagation();
  });
}
