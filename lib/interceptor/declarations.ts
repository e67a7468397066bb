import type { Context } from './context';
import { disguised, mapArgument, mapProperty, prototypeOf, wrapMethod } from './patch';
import { cssConverter } from './styles';

/** Chromium has no accessor to wrap for `style.background`, so apps get a proxy of the whole declaration. */
export function installDeclarations({ writing, reading }: Context): void {
  const [write, read] = [cssConverter(writing), cssConverter(reading)];
  const views = new WeakMap<object, object>();
  const reals = new WeakMap<object, object>();
  const handler: ProxyHandler<object> = {
    get: (real, key) => read(Reflect.get(real, key)),
    set: (real, key, value) => Reflect.set(real, key, write(value)),
  };

  function viewOf(real: unknown): unknown {
    let view = views.get(real as object);
    if (view || !real) return view ?? real;
    view = new Proxy(real as object, handler);
    views.set(real as object, view);
    reals.set(view, real as object);
    return view;
  }

  for (const owner of ['HTMLElement', 'SVGElement', 'CSSStyleRule', 'CSSKeyframeRule', 'CSSFontFaceRule']) {
    // Assigning to `style` assigns to `style.cssText`, which the view maps.
    mapProperty(prototypeOf(owner), 'style', { read: viewOf });
  }
  wrapMethod(window, 'getComputedStyle', (call, args) => viewOf(call(...args)));

  // Native methods refuse a proxy as `this`.
  const { prototype } = CSSStyleDeclaration;
  for (const name of ['setProperty', 'getPropertyValue', 'getPropertyPriority', 'removeProperty', 'item'] as const) {
    prototype[name] = disguised(prototype[name] as never, {
      apply: (native, self: object, args): unknown => Reflect.apply(native, reals.get(self) ?? self, args),
    });
  }
  mapArgument(prototype, 'setProperty', 1, write);
  wrapMethod(prototype, 'getPropertyValue', (call, args) => read(call(...args)));
}
