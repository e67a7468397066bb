import { DATA_MARK, KEEP_MARK } from '../rewrite/protocol';
import type { Context } from './context';
import { toKeep } from './own-service-workers';
import { argument, mapArgument, mapConstructor, mapProperty, nativeGetter, prototypeOf, wrapMethod } from './patch';

/** A Request from another frame fails `instanceof`. */
const isRequest = (input: unknown) => Object.prototype.toString.call(input) === '[object Request]';

/** Maps `fetch`, and marks its calls so that their responses come back as the app's server sent them. */
export function installFetch({ toProxy, fromProxy, isProxied }: Context): void {
  const addressOf = nativeGetter<string>(Request.prototype, 'url');
  const mapInput = argument(0, (input) => (isRequest(input) ? input : toProxy(input)));
  // The options may be a Request, whose properties cannot be copied.
  const mapOptions = argument(1, (given) => {
    const options = given as RequestInit | null;
    if (!options?.referrer) return options;
    const referrer = toProxy(options.referrer);
    return new Proxy({}, { get: (_, key): unknown => (key === 'referrer' ? referrer : Reflect.get(options, key)) });
  });
  mapConstructor('Request', (args) => mapOptions(mapInput(args)));
  const MappedRequest = Request;

  function marked(input: unknown, options: unknown): Request {
    const request = new MappedRequest(input as RequestInfo, options as RequestInit);
    if (isProxied(addressOf(request)) && !request.headers.get('accept')?.includes(KEEP_MARK))
      request.headers.append('accept', DATA_MARK);
    return request;
  }
  wrapMethod(globalThis, 'fetch', async (call, [input, options]) => call(marked(input, options)));

  for (const name of ['url', 'referrer']) mapProperty(Request.prototype, name, { read: fromProxy });
  mapProperty(Response.prototype, 'url', { read: fromProxy });
}

/** A cache's own requests would carry no mark, so it is filled through the mapped `fetch`. */
export function installCaches(context: Context): void {
  const { toProxy, mount } = context;
  const prototype = prototypeOf('Cache');
  const wrapped = fetch;
  const answersPages = mount.isolated && prototypeOf('ServiceWorkerGlobalScope');
  const mappedFetch = (request: RequestInfo) => wrapped(answersPages ? toKeep(request, undefined, context) : request);

  async function fill(cache: Cache, requests: RequestInfo[]): Promise<void> {
    const answers = await Promise.all(requests.map(async (request) => [request, await mappedFetch(request)] as const));
    if (answers.some(([, { ok }]) => !ok)) throw new TypeError('A request for the cache failed.');
    await Promise.all(answers.map((answer) => cache.put(...answer)));
  }
  wrapMethod<Cache>(prototype, 'add', (_, [request], cache) => fill(cache, [request as RequestInfo]));
  wrapMethod<Cache>(prototype, 'addAll', async (_, [requests], cache) => fill(cache, [...(requests as RequestInfo[])]));

  for (const method of ['put', 'match', 'matchAll', 'delete', 'keys']) {
    mapArgument(prototype, method, 0, (input) => (isRequest(input) ? input : toProxy(input)));
  }
}

export function installXhr({ toProxy, fromProxy, isProxied }: Context): void {
  const prototype = prototypeOf('XMLHttpRequest');
  const unmarked = new WeakSet<XMLHttpRequest>();

  mapArgument<XMLHttpRequest>(prototype, 'open', 1, (url, request) => {
    const mapped = toProxy(url);
    if (isProxied(mapped)) unmarked.add(request);
    else unmarked.delete(request);
    return mapped;
  });
  wrapMethod<XMLHttpRequest>(prototype, 'send', (call, args, request) => {
    if (unmarked.delete(request)) request.setRequestHeader('accept', DATA_MARK);
    return call(...args);
  });
  mapProperty(prototype, 'responseURL', { read: fromProxy });
}

/** WebSockets, event streams and beacons. */
export function installStreams({ toProxy, fromProxy }: Context): void {
  for (const name of ['WebSocket', 'WebSocketStream', 'EventSource']) {
    mapConstructor(name, argument(0, toProxy));
    mapProperty(prototypeOf(name), 'url', { read: fromProxy });
  }
  mapArgument(prototypeOf('Navigator'), 'sendBeacon', 0, toProxy);
}
