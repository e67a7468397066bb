/** The dashboard's sandbox stops the browser's PDF viewer. These are the cases that the server cannot mend alone. */
import { PDF_PAGE_END, pdfPageStart, pdfPiece, refusesFramedPdfs } from '../rewrite/pdf-page';
import { withPurpose } from '../rewrite/protocol';
import { rawAttribute, setRawAttribute } from './attributes';
import { keptCopy, originalOf } from './blobs';
import type { Context } from './context';
import type { Member } from './family';
import { attempt, wrapAccessor, wrapMethod } from './patch';

const PDF_TYPE = /^\s*application\/pdf\b/i;
const HOLDERS = 'iframe, frame, embed, object';
const PIECE_BYTES = 32 * 1024;

/** At once, because apps revoke a URL right after using it. This charset puts each byte in a character's low half. */
function readPieces(url: string): string[] {
  const request = new XMLHttpRequest();
  request.open('GET', url, false);
  request.overrideMimeType('text/plain; charset=x-user-defined');
  attempt(() => request.send());
  const text = request.responseText;
  const pieces: string[] = [];
  for (let start = 0; start < text.length; start += PIECE_BYTES) {
    const bytes = Array.from(text.slice(start, start + PIECE_BYTES), (character) => character.charCodeAt(0) & 0xff);
    pieces.push(pdfPiece(btoa(String.fromCharCode(...bytes))));
  }
  return pieces;
}

/**
 * Reading any property of an `<object>` makes Chromium load it, and one that has failed keeps its fallback content for
 * good. So none is read until it has been mended.
 */
const { matches } = globalThis.Element?.prototype ?? {};
const is = (element: Element, selector: string) => matches.call(element, selector);

let watch: ((root: Node) => void) | undefined;

/** Takes up the window's current document. */
export const watchPdfs = (): void => watch?.(document);

export function installPdfs({ origin, mount, path, isProxied }: Context, member: Member): void {
  // In a tab of its own the app is in no sandbox.
  if (member.top === top || mount.key) return;
  const mendsFrames = refusesFramedPdfs(navigator.userAgent);
  /** The URL of each blob that is a PDF → its name. */
  const names = new Map<string, string | undefined>();
  /** Elements whose `type` said PDF until we changed it. */
  const retyped = new WeakSet<Element>();

  const withoutHash = (address: string) => address.replace(/#.*/s, '');
  const isLocalPdf = (address: string) => names.has(withoutHash(address)) || /^data:application\/pdf\b/i.test(address);

  function viewerFor(address: string): string {
    const url = withoutHash(address);
    const page = { origin, prefix: mount.prefix, interceptor: path, hash: address.slice(url.length) };
    return keptCopy(url, address, () => {
      const start = pdfPageStart({ ...page, name: names.get(url) ?? 'document.pdf' });
      return new Blob([start, ...readPieces(url), PDF_PAGE_END], { type: 'text/html' });
    });
  }

  /** Browsers do not even ask for what an `<embed>` or `<object>` calls a PDF, but they do show a page there. */
  function mendPlugin(element: Element, name: string, address: string): void {
    const type = rawAttribute(element, 'type') ?? '';
    const isDeclared = PDF_TYPE.test(type) || (type === 'text/html' && retyped.has(element));
    if (!isDeclared && !isLocalPdf(address) && (type || !/^[^?#]*\.pdf(?:$|[?#])/i.test(address))) return;
    const isLocal = /^(?:blob|data):/.test(address);
    if (!isLocal && !isProxied(address)) return;

    const mended = isLocal ? viewerFor(String(originalOf(address))) : withPurpose(address, 'pdf');
    retyped.add(element);
    if (type === 'text/html' && mended === address) return;
    // Firefox heeds a new type only when it is given the address.
    setRawAttribute(element, 'type', 'text/html');
    setRawAttribute(element, name, mended);
  }

  function mend(element: Element): void {
    const name = is(element, 'object') ? 'data' : 'src';
    const address = rawAttribute(element, name);
    if (!address) return;
    if (is(element, 'embed, object')) mendPlugin(element, name, address);
    else if (mendsFrames && isLocalPdf(address)) setRawAttribute(element, name, viewerFor(address));
  }

  function takeUp(records: MutationRecord[]): void {
    for (const { type, target, addedNodes } of records) {
      for (const node of type === 'attributes' ? [target] : addedNodes) {
        if (!(node instanceof Element)) continue;
        if (is(node, HOLDERS)) mend(node);
        if (type === 'childList' && node.firstElementChild) node.querySelectorAll(HOLDERS).forEach(mend);
      }
    }
  }
  const observer = new MutationObserver(takeUp);
  watch = (root) =>
    observer.observe(root, { subtree: true, childList: true, attributeFilter: ['src', 'data', 'type'] });
  wrapMethod(Element.prototype, 'attachShadow', (call, args) => {
    const root = call(...args) as ShadowRoot;
    watch?.(root);
    return root;
  });

  // The app may well read from its `<object>` before the observer hears of it.
  const andMend = (result: unknown, element: Element) => (mend(element), result);
  const { prototype } = HTMLObjectElement;
  wrapMethod<Element>(prototype, 'setAttribute', (call, args, element) => andMend(call(...args), element));
  for (const name of ['data', 'type'])
    wrapAccessor<Element>(prototype, name, 'set', (call, value, element) => andMend(call(value), element));

  wrapMethod(URL, 'createObjectURL', (call, args) => {
    const url = call(...args) as string;
    const { type = '', name } = args[0] as Partial<File>;
    if (PDF_TYPE.test(type)) names.set(url, name);
    return url;
  });
  wrapMethod(URL, 'revokeObjectURL', (call, args) => {
    // A frame may have been given it a moment ago.
    if (names.has(String(args[0]))) takeUp(observer.takeRecords());
    names.delete(String(args[0]));
    return call(...args);
  });

  // A link, a script or another frame may send this window itself to one.
  if (!mendsFrames) return;
  (Reflect.get(window, 'navigation') as Navigation | undefined)?.addEventListener('navigate', (event) => {
    const { destination, downloadRequest, cancelable, navigationType } = event;
    if (!cancelable || downloadRequest !== null || !isLocalPdf(destination.url)) return;
    event.preventDefault();
    location[navigationType === 'replace' ? 'replace' : 'assign'](viewerFor(destination.url));
  });
}
