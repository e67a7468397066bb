import { decodeXML } from 'entities/decode';
import type { MapUrl } from './url-map';

type Rewrite = (text: string) => string;

const IN_CDATA = /^(\s*<!\[CDATA\[)([^]*)(\]\]>\s*)$/;

/** Rewrites the text of an XML element, which is escaped or in a CDATA section. */
export function inXmlText(text: string, rewrite: Rewrite): string {
  const [, open, inner = '', close] = IN_CDATA.exec(text) ?? [];
  if (open) return open + rewrite(inner) + close;
  // Markup, or a CDATA section inside a comment of the script.
  if (text.includes('<') || /&#|&(?!(?:lt|gt|amp|quot|apos);)/.test(text)) return rewrite(text);
  const plain = decodeXML(text);
  const rewritten = rewrite(plain);
  return rewritten === plain
    ? text
    : rewritten.replaceAll('&', '&amp;').replaceAll('<', '&lt;').replaceAll(']]>', ']]&gt;');
}

/** In an attribute, XSLT fills in what stands between single braces. https://www.w3.org/TR/xslt-10/#attribute-value-templates */
export const inValueTemplate = (value: string, rewrite: Rewrite): string =>
  value.includes('{') ? value : rewrite(value).replace(/[{}]/g, '$&$&');

/** https://www.w3.org/TR/xml-stylesheet/ */
export const mapStyleSheetLinks = (xml: string, map: MapUrl): string =>
  xml.replace(
    /(<\?xml-stylesheet\s[^>]{0,200}?\bhref=["'])([^"']*)/g,
    (_, start: string, address: string) => start + map(address),
  );
