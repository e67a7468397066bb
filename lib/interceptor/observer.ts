import { URL_ATTRIBUTES } from '../rewrite/attributes';
import { rewriteCss } from '../rewrite/css';
import { convertAttribute, rawAttribute, setRawAttribute } from './attributes';
import type { Context } from './context';
import { giveKeyTo } from './sandboxes';

const CARRIERS = ['style', 'iframe', ...URL_ATTRIBUTES.map((name) => `[${name}]`)].join();

/** The fallback: maps addresses that reached the document by a way that nothing wraps, as from `responseXML`. */
export function observeDocument(context: Context): void {
  const { writing, isProxied } = context;
  // Unlike an address, code would change again each time it was seen, and each change is seen.
  const addressesOnly = { ...writing, script: (code: string) => code };

  function mendAttributes(element: Element): void {
    for (const name of URL_ATTRIBUTES) {
      const value = rawAttribute(element, name);
      const mapped = convertAttribute(element, name, value, addressesOnly);
      if (mapped !== null && mapped !== value) setRawAttribute(element, name, mapped);
    }
    if (element.localName === 'iframe') giveKeyTo(element, context);
    // Browsers fetch a manifest without cookies, unless its link asks for them.
    const isManifest = element.localName === 'link' && rawAttribute(element, 'rel') === 'manifest';
    if (isManifest && isProxied(rawAttribute(element, 'href') ?? ''))
      setRawAttribute(element, 'crossorigin', 'use-credentials');
  }

  function mendCss(text: Text): void {
    const mapped = rewriteCss(text.data, writing.url);
    if (mapped !== text.data) text.data = mapped;
  }

  function takeUp(element: Element): void {
    if (element.localName !== 'style') return mendAttributes(element);
    // Only a style sheet's text is watched, so that the page's other text costs nothing.
    observer.observe(element, { subtree: true, characterData: true });
  }

  const observer = new MutationObserver((records) => {
    // The parser reports each of its elements by itself.
    const isParsing = document.readyState === 'loading';
    for (const { type, target, addedNodes } of records) {
      if (type === 'attributes') mendAttributes(target as Element);
      if (type === 'characterData' && !isParsing) mendCss(target as Text);
      for (const node of addedNodes) {
        if (!(node instanceof Element)) continue;
        if (node.matches(CARRIERS)) takeUp(node);
        if (node.firstElementChild && !isParsing) node.querySelectorAll(CARRIERS).forEach(takeUp);
      }
    }
  });
  observer.observe(document, { subtree: true, childList: true, attributeFilter: [...URL_ATTRIBUTES, 'srcdoc'] });
}
