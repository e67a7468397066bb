import { transformSync } from 'esbuild';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { filled, property, soupOf, takesLinearTime } from '@/test-support/property';
import { rewriteCss } from './css';
import { fromProxy, P, toProxy } from '@/test-support/rewriting';

test.each([
  'a{background:url(§/a.png)}',
  'a{background:URL( "§/a b.png" ),url( §/c.png )}',
  "@import '§/a.css';@import url(§/b.css) screen;",
  'a{b:-webkit-image-set("§/a.png" 1x,url("§/b.png") 2x,"§/c.avif" type("/not"));content:"/not"}',
  'a[href="§/x"],img[src^=\'§/i\'],a[href$="/not"],a[title="/not"]{}',
  'a{content:"x\\\r\n";b:url("§/a")}',
  'a{b:url( §/a\n)}',
  'a{content:"\\a\n";b:url("§/a")}',
  '/* url(/not) */a{content:"url(/not)";b:my-url(/not);c:url(//cdn.test/x);d:url(#id)}',
  "a{b:url(\"data:image/svg+xml,<a href='/not' fill='url(/not)'/>\")}",
  ".it\\'s{b:url(§/a.png)}",
])('maps only the marked places in %s', (css) => {
  expect(rewriteCss(css.replaceAll('§', ''), toProxy)).toBe(css.replaceAll('§', P));
});

test.each([
  ['url(\\/a\\2f b)', `url(${P}/a/b)`],
  ['url(/a\\).png)', `url(${P}/a\\29 .png)`],
  ['url("/\\56fe\\7247.png")', `url("${P}/\\56fe \\7247 .png")`],
  ['url("/a\\\nb")', `url("${P}/ab")`],
  ['url("/a?\\\\/b")', `url("${P}/a?\\5c /b")`],
  [`url(${P} )`, `url(${P} )`],
])('%j → %j', (css, rewritten) => expect(rewriteCss(css, toProxy)).toBe(rewritten));

describe('properties', () => {
  const hexOf = (character) => character.codePointAt(0).toString(16);
  const SPELLINGS = [
    (character) => (/[\s"'()\\]/.test(character) ? `\\${hexOf(character)} ` : character),
    (character) => (/[\da-f]/i.test(character) ? character : `\\${character}`),
    (character) => `\\${hexOf(character).padStart(6, '0')}\t`,
    (character) => `\\${hexOf(character).toUpperCase()} `,
  ];
  const spell = (text, manners) =>
    [...text].map((character, at) => SPELLINGS[manners[at % manners.length]](character)).join('');

  /** Each URL is written twice between `«»`: as the app has it, and as it should come out. */
  const url = fc
    .tuple(
      fc.constantFrom('/', '/', '', '//cdn.test/', 'http://nas:8989/', `${P}/`, 'data:,', '#'),
      fc.array(fc.constantFrom(...'ae1/.?é图 "\'()\\', '../', '/*'), { maxLength: 5 }),
      fc.array(fc.constantFrom(0, 0, 0, 1, 2, 3), { minLength: 1, maxLength: 3 }),
    )
    .map(([start, rest, manners]) => [start + rest.join('') + 'z', manners])
    .map(([text, manners]) => `«${spell(text, manners)}|${spell(toProxy(text), [0])}»`);
  const quoted = filled(['"$1"', "'$1'", '"\\\n$1"', "'$1\\\r\n'"], url);
  const link = filled(['url($1)', 'URL( $1\n)', 'url($2)', 'url(\r\n$2 )'], url, quoted);
  const decoy = fc.constantFrom('"url(/n)"', `'"'`, '"\\""', '"\\\r\n"', '/*"url(/n)*/', 'my-url("/n")', 'a\\"');
  const value = filled(
    ['$1', '$3 $1', '$1,$3', 'image-set($2 1x,$1 2x,$2 type("/n")) $3', 'var(--a,$1)', '$3'],
    link,
    quoted,
    decoy,
  );
  const rule = filled(
    [
      'a{b:$1}',
      '@media (a:b){a{b:$1;c:"/n"}}',
      '@import $2;',
      '@import$2;',
      '[href^=$2],[id="/n"]{b:$1}',
      ".a\\'b{&{b:$1}}",
    ],
    value,
    quoted,
  );
  const sheets = fc.array(rule, { maxLength: 3 }).map((rules) => rules.join('\n'));
  const normalised = (css) => transformSync(css, { loader: 'css', logLevel: 'silent' }).code;

  property(
    'another parser reads the same sheet, with exactly its URLs mapped',
    fc.property(sheets, (sheet) => {
      const [original, expected] = ['$1', '$2'].map((side) => sheet.replace(/«([^|]*)\|([^»]*)»/g, side));
      expect(normalised(rewriteCss(original, toProxy))).toBe(normalised(expected));
    }),
    150,
  );

  const PARTS = [
    'url(',
    ')',
    '(',
    '"',
    "'",
    '/x',
    ' ',
    '/*',
    '*/',
    '@import ',
    'image-set(',
    '[href=',
    '[',
    ';',
    'a',
    '\n',
  ];

  property(
    'unmapping gives the original back, however broken it is',
    fc.property(soupOf(...PARTS), (css) => {
      fc.pre(!/["'] +\//.test(css));
      expect(rewriteCss(rewriteCss(css, toProxy), fromProxy)).toBe(css);
    }),
  );

  takesLinearTime('rewriting CSS', [...PARTS, '\\', '\\2f', '../'], (css) => rewriteCss(`url()${css}`, toProxy));
});
