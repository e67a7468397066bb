import fc from 'fast-check';
import { parse, serialize } from 'parse5';
import { expect } from 'vitest';
import { filled, property, soupOf, takesLinearTime } from '@/test-support/property';
import { ruleFor } from './attributes';
import { rewriteCss } from './css';
import { HtmlRewriter, isJavaScriptType, rewriteHtml } from './html';
import { rewriteScript } from './script';
import { cuts, inChunks, P, toProxy } from '@/test-support/rewriting';

const script = (code) => rewriteScript(code, { url: toProxy });
const options = { url: toProxy, script, inlineScript: script };

const SYNTAX = [
  '<',
  '>',
  '</',
  '/',
  '"',
  "'",
  '=',
  ' ',
  '\r\n',
  '\r',
  '&',
  '<!--',
  '-->',
  '--!>',
  '<!',
  '<?',
  '\xe9',
  'x',
];
const TEXT_TAGS = ['script', 'SCRIPT', 'style', 'textarea', 'title', 'xmp', 'iframe', 'noscript', 'noembed'];
const TAGS = ['a', 'A', 'img', 'link', 'form', 'p', 'div', 'template', 'a-b', 'style-a', 'script1', 'a\0'];
const NAMES = [
  'href',
  'HREF',
  'src',
  'srcset',
  'action',
  'style',
  'onclick',
  'data-src',
  'alt',
  'id',
  'hrefs',
  '=',
  '"',
];

const oneOf = (parts) => fc.constantFrom(...parts);
const joined = (part, maxLength) => fc.array(part, { maxLength }).map((parts) => parts.join(''));

/** Pages of tags in every spelling, both whole and broken, whose values and texts are made of the given words. */
function pagesOf(...words) {
  const text = joined(oneOf([...words, '<', '>', '\xe9', '"', "'"]), 3);
  const attribute = filled(
    [' $1="$2"', ' $1="$2"', " $1='$2'", '$3$1=$2 ', '$3$1$3=$3"$2"', '$3$1'],
    oneOf(NAMES),
    text,
    oneOf([' ', '', '\r\n', '\t', '\f', '/']),
  );
  const attributes = joined(attribute, 3);
  const tag = filled(['<$1$2>', '<$1$2>', '<$1$2/>', '</$1$2>', '<$1$2'], oneOf(TAGS), attributes);
  const hidden = joined(fc.oneof(text, tag, oneOf(['<!--', '<script>', '-->', '</scrip', '</style', '</'])), 3);
  const block = filled(
    ['<$1$2>$3</$1>', '<$1>$3</$1$2>', '<$1/>$3</$1 >', '<!--$3-->', '<!doctype $3>', '<![CDATA[$3]]>'],
    oneOf(TEXT_TAGS),
    attributes,
    hidden,
  );
  // A script or style that is open at the end is passed on as it came.
  return joined(fc.oneof(tag, tag, block, text, oneOf(SYNTAX)), 8).map((html) => `${html}--></script></style>`);
}

const PARTS = [
  ...SYNTAX,
  '&amp;',
  '\0',
  '<a',
  '<img ',
  ' href=',
  ' src="/x"',
  '/y',
  'url(/z)',
  'top;',
  '<a href="/x">',
];
const pages = pagesOf(
  '/x',
  '/x',
  'url(/y)',
  'top',
  ' ',
  ',',
  '\r\n',
  '&amp;',
  '&#47;',
  '&eacute;',
  '&quot;',
  '&lt',
  '&',
);
const soup = soupOf(...PARTS, ...['script', 'style', 'svg', 'textarea'].flatMap((tag) => [`<${tag}>`, `</${tag}>`]));

property(
  'the output does not depend on chunk boundaries',
  fc.property(fc.oneof(pages, soup), cuts, oneOf(['/i.js', undefined]), (html, sizes, interceptor) => {
    const both = { ...options, interceptor };
    expect(inChunks(new HtmlRewriter(both), html, sizes)).toBe(rewriteHtml(html, both));
  }),
  1500,
);

property(
  'every byte but the prefix is as it came',
  fc.property(pagesOf('/x', 'url(/y)', 'a'), cuts, (html, sizes) => {
    const url = (address) => address.replace(/^\/(?=[xy])/, `${P}/`);
    const rewritten = inChunks(new HtmlRewriter({ ...options, url }), html, sizes);
    // An unquoted value that holds such a character is given quotes.
    fc.pre(!/=\s*(?!["'\s])[^\s>]*["'<=]/.test(html));
    expect(rewritten.replaceAll(P, '')).toBe(html);
  }),
  500,
);

/** Applies the same rules to the tree that a browser would build. */
function mapTree(node) {
  const written = new Map(node.attrs?.map(({ name, value }) => [name, value]));
  for (const attribute of node.attrs ?? []) {
    const rule = ruleFor(node.tagName, attribute.name);
    if (rule) attribute.value = rule(attribute.value, options, (name) => written.get(name));
  }
  const [text] = node.childNodes ?? [];
  if (text && node.tagName === 'style') text.value = rewriteCss(text.value, toProxy);
  if (text && node.tagName === 'script' && isJavaScriptType(written.get('type'))) text.value = script(text.value);
  (node.content ?? node).childNodes?.forEach(mapTree);
  return node;
}

property(
  'a browser builds the same tree, with exactly its addresses mapped',
  fc.property(pages, (html) => {
    const closed = `${html}'"></script></script></style>`;
    expect(serialize(parse(rewriteHtml(closed, options)))).toBe(serialize(mapTree(parse(closed))));
  }),
  1000,
);

const MORE = [
  ' a№',
  ' a№="b"',
  ' a="',
  '<script>',
  '</scrip',
  '<style>',
  '<iframe srcdoc="',
  '<iframe srcdoc=',
  ' srcset="',
  '-',
];
takesLinearTime('rewriting a page', [...PARTS, ...MORE], (html) =>
  [[html.length], [16_384]].map((sizes) => inChunks(new HtmlRewriter(options), html, sizes)),
);
