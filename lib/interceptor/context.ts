import type { Rewriters } from '../rewrite/attributes';
import { rewriteHtml } from '../rewrite/html';
import { withoutPurpose } from '../rewrite/protocol';
import { rewriteScript } from '../rewrite/script';
import { restoreScript } from '../rewrite/script-restore';
import { createUrlMap, isWithin, markSandboxed, type Mount } from '../rewrite/url-map';
import { attempt, nativeGetter, prototypeOf } from './patch';

/** What the server tells the interceptor. */
export interface Settings {
  mount: Mount;
  /** The path from which this script is served. */
  path: string;
  /** The app's `allow_notifications`. */
  mayNotify: boolean;
}

export interface Context extends Settings {
  /** The origin that serves the app. */
  origin: string;
  /** Anything that the app gives as an address → the address to use. */
  toProxy: (url: unknown) => string;
  /** A real address → the one that the app should read. Other values pass. */
  fromProxy: <Value>(url: Value) => Value | string;
  /** Makes an address absolute, as the browser would. */
  resolve: (url: string) => string;
  /** Does this address, once mapped, lead to the app? */
  isProxied: (url: string) => boolean;
  /** Rewrites code that is about to run here. */
  code: (text: string) => string;
  /** For what the app writes into the document. */
  writing: Rewriters;
  /** Notes a change that cannot be undone by rule, and gives its result. */
  remember: (original: string, changed: string) => string;
  /** For what it reads back. */
  reading: Rewriters;
}

const INTERCEPTOR_TAG = /<script src="[^"]*\/\.mullion\/[\w-]+\.js(?:#[^"]*)?"><\/script>/;

const MOST_REMEMBERED = 2000;
const LONGEST_REMEMBERED = 100_000;

/** Remembers what recent changes were made from, for those that cannot be undone by rule. */
function createMemory() {
  const originals = new Map<string, string>();
  return {
    recall: (changed: string) => originals.get(changed),
    remember(original: string, changed: string): string {
      if (changed === original || original.length > LONGEST_REMEMBERED) return changed;
      if (originals.size >= MOST_REMEMBERED) originals.delete(originals.keys().next().value ?? '');
      originals.set(changed, original);
      return changed;
    },
  };
}

/** Converts markup in either direction. A whole page is given the address of its interceptor. */
export const convertHtml = (html: string, rewriters: Rewriters, interceptor?: string): string =>
  rewriteHtml(html, { ...rewriters, inlineScript: rewriters.script, interceptor });

/**
 * Blank and srcdoc frames have no address but inherit an origin; sandboxed ones are the other way round. A sandboxed
 * srcdoc has neither, and goes by where this script came from.
 */
function servingOrigin(): string {
  const own = location.origin === 'null' ? self.origin : location.origin;
  const script = own === 'null' && typeof document !== 'undefined' && document.currentScript;
  return (script && 'src' in script && attempt(() => new URL(script.src).origin)) || own;
}

export function createContext(settings: Settings): Context {
  const origin = servingOrigin();
  const map = createUrlMap(settings.mount, { origin, keepAbsolute: true });
  const baseOf = nativeGetter<string>(prototypeOf('Node'), 'baseURI');
  const workerAddress = location.href;
  const base = () => (typeof document === 'undefined' ? workerAddress : baseOf(document));
  const { recall, remember } = createMemory();

  const toProxy = (url: unknown) => map.toProxy(String(url), base());
  const resolve = (url: string) => attempt(() => new URL(url, base()).href) ?? url;
  const script = (code: string) => remember(code, rewriteScript(code, { url: map.toProxy, mayRunAlone: true }));

  const writing: Rewriters = {
    url(url) {
      const mapped = toProxy(url);
      return map.fromProxy(mapped) === url ? mapped : remember(url, mapped);
    },
    sandboxed: (url) => markSandboxed(url, settings.mount, base()),
    script,
    document: (html) => remember(html, convertHtml(html, writing, settings.path)),
  };
  const reading: Rewriters = {
    url: (url) => recall(url) ?? recall(withoutPurpose(url)) ?? map.fromProxy(withoutPurpose(url)),
    script: (code) => recall(code) ?? restoreScript(code),
    document: (html) => recall(html) ?? convertHtml(html.replace(INTERCEPTOR_TAG, ''), reading),
  };

  return {
    ...settings,
    origin,
    toProxy,
    fromProxy: (url) => (typeof url === 'string' ? map.fromProxy(url) : url),
    resolve,
    isProxied: (url) => isWithin(resolve(url), origin + settings.mount.prefix),
    code: (text) => rewriteScript(text, { url: map.toProxy }),
    remember,
    writing,
    reading,
  };
}
