/** What is in a `blob:` or `data:` URL never passes the server, so it is rewritten here, into a copy. */
import { rewriteScript } from '../rewrite/script';
import { convertHtml, type Context } from './context';
import { attempt, wrapMethod } from './patch';

/** Each blob's URL → the copies made of it, by what they are for. A module must keep one address. */
const copies = new Map<string, Map<string, string>>();
const originals = new Map<string, string>();
const pages = new Set<string>();

/** At once, because apps revoke a URL right after using it. */
export function readNow(url: string): string {
  const request = new XMLHttpRequest();
  request.open('GET', url, false);
  attempt(() => request.send());
  return request.responseText;
}

export function copyOf(url: string, use: string, type: string, rewrite: (text: string) => string): string {
  const known = copies.get(url) ?? new Map<string, string>();
  let copy = known.get(use);
  if (copy) return copy;
  const text = readNow(url);
  const rewritten = rewrite(text);
  copy = rewritten === text ? url : URL.createObjectURL(new Blob([rewritten], { type: `${type};charset=utf-8` }));
  copies.set(url, known.set(use, copy));
  originals.set(copy, url);
  return copy;
}

/** A copy that is not a rewritten text. `address` is the blob's URL as the app gave it, perhaps with a fragment. */
export function keptCopy(url: string, address: string, make: () => Blob): string {
  const known = copies.get(url) ?? new Map<string, string>();
  const copy = known.get(address) ?? URL.createObjectURL(make());
  copies.set(url, known.set(address, copy));
  originals.set(copy, address);
  return copy;
}

/** The address from which to run a script. Any but a `blob:` or `data:` one comes back as it was. */
export function runnableScript(url: string, { toProxy }: Context, prelude?: string): string {
  const rewrite = (code: string) => rewriteScript(code, { url: toProxy, prelude, mayRunAlone: true });
  if (url.startsWith('blob:')) return copyOf(url, `script ${prelude}`, 'text/javascript', rewrite);
  if (!url.startsWith('data:')) return url;
  const code = readNow(url);
  const rewritten = rewrite(code);
  return rewritten === code ? url : `data:text/javascript;charset=utf-8,${encodeURIComponent(rewritten)}`;
}

/** The address at which to show a page. Any but that of an HTML blob comes back as it was. */
export function showablePage(url: string, { writing, origin, path }: Context): string {
  if (!pages.has(url)) return url;
  return copyOf(url, 'page', 'text/html', (html) => convertHtml(html, writing, origin + path));
}

export const isPage = (url: string): boolean => pages.has(url);

/** The address that the app gave, if this one is a copy's. */
export const originalOf = (url: unknown): unknown => originals.get(url as string) ?? url;

/** Notes which blobs are pages, so that no video is read to find out, and lets copies go with their originals. */
export function installBlobs(): void {
  wrapMethod(URL, 'createObjectURL', (call, args) => {
    const url = call(...args) as string;
    if (/^text\/html(?:; ?charset=utf-8)?$/.test((args[0] as Blob).type)) pages.add(url);
    return url;
  });
  wrapMethod(URL, 'revokeObjectURL', (call, args) => {
    const url = String(args[0]);
    for (const copy of copies.get(url)?.values() ?? []) {
      originals.delete(copy);
      pages.delete(copy);
      call(copy);
    }
    copies.delete(url);
    pages.delete(url);
    return call(...args);
  });
}
