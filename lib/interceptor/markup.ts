import type { Rewriters } from '../rewrite/attributes';
import { rewriteCss } from '../rewrite/css';
import { isJavaScriptType } from '../rewrite/html';
import { rewriteImportMap } from '../rewrite/import-map';
import { RUNTIME } from '../rewrite/protocol';
import { convertHtml, type Context } from './context';
import { mapArgument, mapProperty, wrapMethod } from './patch';

const convertMarkup = (html: string, rewriters: Rewriters) =>
  html.includes('<') ? convertHtml(html, rewriters) : html;

/** Converts text by the language of the element that it is in. */
function convertText(element: Element, text: string, rewriters: Rewriters): string {
  if (element.localName === 'style') return rewriteCss(text, rewriters.url);
  const { type } = element as HTMLScriptElement;
  if (type === 'importmap') return rewriteImportMap(text, rewriters.url);
  return isJavaScriptType(type) ? rewriters.script(text) : text;
}

/** Elements whose content is not markup. */
const RAW_TEXT = new Set(['script', 'style', 'textarea', 'title', 'noscript', 'xmp']);

/** Maps markup that the app writes as text, and unmaps what it serialises, so that an editor saves what it loaded. */
export function installMarkup({ writing, reading, mount, origin }: Context): void {
  const write = (html: unknown) => convertMarkup(String(html), writing);
  const mayBeMapped = (html: string) =>
    html.includes(mount.prefix || 'mullion') || html.includes(RUNTIME) || html.includes(origin);
  const read = (html: unknown) => (mayBeMapped(html as string) ? convertMarkup(html as string, reading) : html);
  const unlessRaw = (convert: (html: unknown) => unknown) => (html: unknown, element: Element) =>
    RAW_TEXT.has(element.localName) ? html : convert(html);

  for (const { prototype } of [Element, ShadowRoot]) {
    mapProperty(prototype, 'innerHTML', { read: unlessRaw(read), write: unlessRaw(write) });
    for (const method of ['setHTML', 'setHTMLUnsafe']) mapArgument(prototype, method, 0, write);
    wrapMethod(prototype, 'getHTML', (call, args) => read(call(...args)));
  }
  mapProperty(Element.prototype, 'outerHTML', { read, write });
  mapArgument(Element.prototype, 'insertAdjacentHTML', 1, write);
  mapArgument(Range.prototype, 'createContextualFragment', 0, write);
  for (const method of ['parseHTML', 'parseHTMLUnsafe']) mapArgument(Document, method, 0, write);
  wrapMethod(Document.prototype, 'execCommand', (call, args) => {
    const command = String(args[0]).toLowerCase();
    if (command === 'inserthtml') args[2] = write(args[2]);
    if (command === 'insertimage') args[2] = writing.url(String(args[2]));
    return call(...args);
  });
  wrapMethod(DOMParser.prototype, 'parseFromString', (call, [text, type]) =>
    call(type === 'text/html' ? write(text) : text, type),
  );
  wrapMethod(XMLSerializer.prototype, 'serializeToString', (call, args) => read(call(...args)));
}

/** The text of `<script>` and `<style>`. Only their own prototypes are wrapped, so other nodes pay nothing. */
export function installElementText({ writing, reading }: Context): void {
  const write = (text: unknown, element: Element) => convertText(element, String(text), writing);

  function writeNode(node: unknown, element: Element): unknown {
    if (typeof node === 'string') return write(node, element);
    if (node instanceof Text) node.data = write(node.data, element);
    return node;
  }

  for (const { prototype } of [HTMLScriptElement, HTMLStyleElement, SVGScriptElement, SVGStyleElement]) {
    for (const property of ['text', 'textContent', 'innerText', 'innerHTML']) {
      mapProperty<Element>(prototype, property, {
        write,
        read: (text, element) => convertText(element, String(text), reading),
      });
    }
    for (const method of ['appendChild', 'insertBefore', 'replaceChild']) mapArgument(prototype, method, 0, writeNode);
    mapArgument(prototype, 'insertAdjacentText', 1, writeNode);
    for (const method of ['append', 'prepend', 'replaceChildren']) {
      wrapMethod<Element>(prototype, method, (call, nodes, element) =>
        call(...nodes.map((node) => writeNode(node, element))),
      );
    }
  }
}
