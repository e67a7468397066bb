import { parse, type DefaultTreeAdapterTypes as Dom } from 'parse5';
import { withoutUnreadCount } from '../catalogue/unread-count';

/** What the doctor reads from an app's first page. */
export interface Page {
  name?: string;
  title?: string;
  base?: string;
  scripts: string[];
  inlineCode: string;
}

function elementsOf(root: Dom.ParentNode): Dom.Element[] {
  const elements: Dom.Element[] = [];
  const waiting = [...root.childNodes].reverse();
  for (let node = waiting.pop(); node; node = waiting.pop()) {
    if (!('tagName' in node)) continue;
    elements.push(node);
    for (const child of node.childNodes.toReversed()) waiting.push(child);
  }
  return elements;
}

const attributeOf = (element: Dom.Element | undefined, name: string) =>
  element?.attrs.find((attribute) => attribute.name === name)?.value;

const textOf = (element?: Dom.Element) =>
  element?.childNodes.map((node) => ('value' in node ? node.value : '')).join('');

const NOT_A_NAME = /^(?:log ?in|sign ?in|home|dashboard|welcome|loading\W*|index|web ?ui|\d{3}\b.*|.*\{\{.*)$/i;

/** `Login - Sonarr` → `Sonarr`, `(3) Inbox` → `Inbox` */
export function nameInTitle(title: string): string | undefined {
  const parts = withoutUnreadCount(title).split(/ [-|·–—»] |: /);
  const name = parts.map((part) => part.trim()).findLast((part) => part && !NOT_A_NAME.test(part));
  return name?.slice(0, 100);
}

export function readPage(html: string): Page {
  const elements = elementsOf(parse(html));
  const all = (tag: string) => elements.filter(({ tagName }) => tagName === tag);
  const meta = (name: string) =>
    attributeOf(
      all('meta').find((element) => (attributeOf(element, 'name') ?? attributeOf(element, 'property')) === name),
      'content',
    );
  const title = textOf(all('title')[0]);
  const declared = meta('application-name') ?? meta('apple-mobile-web-app-title') ?? meta('og:site_name');

  return {
    name: nameInTitle(declared ?? '') ?? nameInTitle(title ?? ''),
    title,
    base: attributeOf(all('base')[0], 'href'),
    scripts: all('script').flatMap((script) => attributeOf(script, 'src') ?? []),
    inlineCode: all('script').map(textOf).join('\n'),
  };
}
