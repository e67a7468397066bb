import { RUNTIME, type Runtime } from '../rewrite/protocol';
import { isWithin } from '../rewrite/url-map';
import { runnableScript } from './blobs';
import type { Context } from './context';
import { findAppTop, memberOf, type Member } from './family';
import { createLocationStandIn } from './location';
import { disguised, originals, shareOriginals } from './patch';

/** A window or document with a few properties swapped. It lives only for one access or one destructuring. */
function createOwnerStandIn(real: object, see: Member['see'], assign: Member['assign']): object {
  return new Proxy(Object.create(null) as object, {
    get: (_, key) => (key === 'location' || key === 'top' || key === 'eval' ? see : same)(Reflect.get(real, key)),
    set: (_, key, value) => Reflect.set(real, key, key === 'location' ? assign(Reflect.get(real, key), value) : value),
    deleteProperty: (_, key) => Reflect.deleteProperty(real, key),
    ownKeys: () => Reflect.ownKeys(real),
    getOwnPropertyDescriptor: (_, key) => ({ ...Reflect.getOwnPropertyDescriptor(real, key), configurable: true }),
  });
}

const same = (value: unknown) => value;

/** Defines the global that rewritten scripts call. */
export function installRuntime(context: Context): Member {
  const { mount, origin, toProxy, fromProxy } = context;
  const view = typeof window === 'undefined' ? undefined : window;
  const relative = view && (memberOf(parent, mount.prefix) ?? memberOf(view.opener, mount.prefix));
  const standIns = relative?.standIns ?? new WeakMap<object, object>();
  if (relative) shareOriginals(relative.originals);
  const realTop = view?.top;
  const appTop = view ? findAppTop(mount.prefix) : self;
  const realEval = eval;
  const indirectEval = disguised(realEval, { apply: (_, _self, [text]): unknown => realEval(code(text) as string) });
  const seenMetas = new WeakSet<ImportMeta>();

  const code = (text: unknown) => (typeof text === 'string' ? context.code(text) : text);
  const owner = (value: unknown) => standIns.get(value as object) ?? value;

  function locationStandIn(value: unknown): object | undefined {
    const standIn = standIns.get(value as object);
    return standIn && 'reload' in standIn ? standIn : undefined;
  }

  function see(value: unknown): unknown {
    if (view && value === realTop) return appTop;
    return value === realEval ? indirectEval : (locationStandIn(value) ?? value);
  }

  const assign = (current: unknown, next: unknown) => (locationStandIn(current) ? toProxy(next) : next);

  function meta(importMeta: ImportMeta): ImportMeta {
    if (seenMetas.has(importMeta)) return importMeta;
    seenMetas.add(importMeta);
    const { resolve } = importMeta;
    return Object.assign(importMeta, {
      url: fromProxy(importMeta.url),
      resolve: (url: string) => fromProxy(resolve(url)),
    });
  }

  function specifier(url: unknown): string {
    const text = String(url);
    // A relative specifier starts from its module, not from the page.
    return text.startsWith('.') ? text : runnableScript(toProxy(text), context);
  }

  const ownOrigin = (target: unknown) =>
    typeof target === 'string' && isWithin(toProxy(target), origin + mount.prefix) ? origin : target;

  function recipient(target: unknown): unknown {
    const options = target as WindowPostMessageOptions | undefined;
    return options?.targetOrigin ? { ...options, targetOrigin: ownOrigin(options.targetOrigin) } : ownOrigin(target);
  }

  const runtime: Runtime = { see, owner, assign, code, specifier, recipient, meta };
  const member: Member = { ...runtime, prefix: mount.prefix, top: appTop, standIns, originals };
  Object.defineProperty(globalThis, RUNTIME, { value: member, configurable: true });
  standIns.set(self, createOwnerStandIn(self, see, assign));
  return member;
}

/** Gives this window's current document and location their stand-ins. */
export function registerDocument(context: Context, { standIns, see, assign, top }: Member): void {
  standIns.set(document, createOwnerStandIn(document, see, assign));
  standIns.set(location, createLocationStandIn(window, top, context));
}
