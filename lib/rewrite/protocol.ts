/** The names that the server and the interceptor agree on. Browsers cache rewritten scripts, so these never change. */

/** The global that rewritten scripts call. The underscore lets it through Vue's `with` scopes. */
export const RUNTIME = '__mullion';

/**
 * Added to `Accept` on the app's own fetch and XHR calls, whose responses are data. A header of its own would be
 * dropped from no-cors requests and would force a preflight after a redirect to another site.
 */
export const DATA_MARK = '*/*;mullion=data';

/** The same on what a service worker or a cache fetches to answer pages with. It comes back as a page would get it. */
export const KEEP_MARK = '*/*;mullion=keep';

/** The folder inside each prefix that Mullion answers itself. */
export const OWN_FOLDER = '/.mullion/';
export const INERT_WORKER_PATH = `${OWN_FOLDER}service-worker.js`;

/** Gives the key with which a frame that has no origin, and so no cookies, loads the app's files. */
export const FRAME_KEY_PATH = `${OWN_FOLDER}frame-key`;

/** Where such a key stands, just inside the prefix. The logs mask whatever follows `key=`. */
export const KEYED_FOLDER = `${OWN_FOLDER}key=`;

/** What a request is for, where the browser lets us change its address but not its headers. */
export type Purpose = 'worker' | 'module-worker' | 'download' | 'sandbox' | 'pdf';

/** The last parameter of a query. In a path the same letters are the app's. */
const PURPOSE = /^([^?#]*(?=\?)|[^?#]*\?[^#]*(?=&))[?&]mullion-as=(worker|module-worker|download|sandbox|pdf)(?=#|$)/;

export function withPurpose(url: string, purpose: Purpose): string {
  return withoutPurpose(url).replace(
    /^[^#]*/,
    (head) => `${head}${head.includes('?') ? '&' : '?'}mullion-as=${purpose}`,
  );
}

export const withoutPurpose = (url: string): string => url.replace(PURPOSE, '$1');

export const purposeOf = (url: string) =>
  (url.includes('mullion-as=') ? PURPOSE.exec(url)?.[2] : undefined) as Purpose | undefined;

/** What rewritten scripts call. Each function returns anything it does not recognise as it was. */
export interface Runtime {
  /** `location` → `see(location)`, likewise `top`, `eval` and `window[name]`. */
  see(value: unknown): unknown;
  /** `x.location` → `owner(x).location`, likewise `top`, `eval`, `href` and `pathname`. */
  owner(value: unknown): unknown;
  /** `location = url` → `location = assign(location, url)` */
  assign(current: unknown, next: unknown): unknown;
  /** `eval(text)` → `eval(code(text))`, which keeps the call direct. */
  code(text: unknown): unknown;
  /** `import(url)` → `import(specifier(url))` */
  specifier(url: unknown): unknown;
  /** `x.postMessage(data, origin)` → `x.postMessage(data, recipient(origin))`. A wrapper would become the sender. */
  recipient(origin: unknown): unknown;
  /** `import.meta` → `meta(import.meta)` */
  meta(meta: ImportMeta): ImportMeta;
}

/** Lets a rewritten script run where no interceptor does, as in an audio worklet or a frame that could not load it. A module may shadow `globalThis`. */
export const RUNTIME_FALLBACK = `if(typeof ${RUNTIME}>'u')globalThis.${RUNTIME}=(v=>({see:v,owner:v,assign:(_,n)=>n,code:v,specifier:v,recipient:v,meta:v}))(v=>v);`;
