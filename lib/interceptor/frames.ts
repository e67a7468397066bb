import type { Context } from './context';
import { memberOf, type Member } from './family';
import { listen } from './listeners';
import { attempt, mapProperty, prototypeOf, wrapAccessor, wrapMethod } from './patch';

/** Makes the app's outermost frame look like a window of its own. `top` is met by the script rewriter. */
export function hideDashboard({ top }: Member): void {
  // The dashboard's sandbox makes this throw, even for the old habit of setting it to what it is.
  wrapAccessor(Document.prototype, 'domain', 'set', () => {});
  if (top !== window) return;
  mapProperty(window, 'parent', { read: () => window });
  mapProperty(window, 'frameElement', { read: () => null });
}

const bringsNoInterceptor = ({ location, document }: Window) =>
  location.href === 'about:blank' || document.contentType === 'image/svg+xml';

/** A blank frame or pop-up has no document from the server, and an SVG one is not rewritten. Both are set up from here. */
export function installBlankWindows({ mount }: Context, ownSource: () => string): void {
  function adopt(view: unknown): unknown {
    if (!view || memberOf(view, mount.prefix)) return view;
    const other = view as typeof window;
    attempt(() => bringsNoInterceptor(other) && (other.eval(ownSource()) as unknown));
    return view;
  }

  for (const kind of ['IFrame', 'Frame', 'Object']) {
    const prototype = prototypeOf(`HTML${kind}Element`);
    mapProperty(prototype, 'contentWindow', { read: adopt });
    mapProperty(prototype, 'contentDocument', {
      read: (page) => (adopt((page as Document | null)?.defaultView), page),
    });
  }
  // A blank frame loads as it is inserted, before a script can reach it through `frames`.
  listen('document', 'load', ({ target }) => (target as HTMLIFrameElement).contentWindow);
  wrapMethod(window, 'open', (call, args) => adopt(call(...args)));
}
