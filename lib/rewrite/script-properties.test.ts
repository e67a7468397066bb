import { readdirSync, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { runInNewContext, Script } from 'node:vm';
import fc from 'fast-check';
import { expect } from 'vitest';
import { filled, property, takesLinearTime } from '@/test-support/property';
import { rewriteScript } from './script';
import { parseScript } from './script-parser';
import { restoreScript } from './script-restore';
import { toProxy } from '@/test-support/rewriting';

// In the templates, $1 is a name, $2 a gap between tokens, and $3 and $4 are expressions.
const OPERANDS = ['$1', 'o', 'none?.other', '(1,o)', 'this', '"s"', '/r/', '[o]', '`t`', '1.'];
const ACCESSES = ['$3.$1', '$3$2.$2$1', '$3?.$1', '$3$2["$1"]', '$3?.[`$1`]', 'o[$3]', '$3.call()', '$3?.call?.()'];
const EXPRESSIONS = [
  ...['self[$3]', '(self[$3]=1)', '(new self[$3].make)', 'o.postMessage?.($3,$4)'],
  ...['($3,$4)', '({$1}).$1', '({$1:$3})', '({[$1]:$3})', '({...$1})', '[...[$1]][0]', '`${$3}`', '$3.call`${$4}`'],
  ...['($1=$3)', '(($1)=$3)', '($1+=$3)', '($1??=$3)', '(o.$1=$3)', '([$1=$3]=[])', '({a:o.$1=$3}={})', '(o.$1++)'],
  ...['(new $1.make($3))', '(new o.$1.make($3))', '(new($3).$1.make)', 'new o.make($3).$1', '(new o.$1.call``)'],
  ...['(typeof $1)', '(typeof$2$3)', '(delete $3.$1)', '(void$2$3)', '("$1"in$2$3)', '($3?$1:$4)', '($3||$1)'],
  ...['(({$1})=>$1)($3)', '(({$1}=$3)=>$1)()', '($1=>$1)($3)', '(function(){return$2($3).$1})()', '($1=()=>{}).name'],
  ...['(function*(){yield$2$3})().next().value', '(function $1(){return $1.name})()', '({get $1(){return $1}}).$1'],
  ...[
    '(new class extends $1.make{$1=$3}).$1',
    '(class{static #$1=$3;static a=this.#$1}).a',
    '({a(){return super.$1}}).a()',
  ],
  ...['eval("$1")', '(eval)("var $1=1",$3)', '(0,eval)("$1")', 'eval?.(...["$1"])', '($1=>eval("$1"))($3)'],
];
const STATEMENTS = [
  ...['log($3)', '$3', '($3).$1', '{let {$1:v}=$3;log(v)}', '({$1}=$3)', '{const {$1:{$1}}=$3;log($1)}', 'var $1=$3'],
  ...[
    'if($3)$1.other;else$2$4',
    'for($1 of[$3])log($1)',
    'for(o.$1 in{a:$3});',
    '$1:for(;;)break $1',
    'do$2$3;while(0)',
  ],
  ...['switch($1){case$2$3:log($4)}', 'try{throw$2$3}catch({$1}){log($1)}', 'with({$1:$3})log($1)', '"use strict"'],
];

const name = fc.constantFrom('location', 'top', 'href', 'other');
const gap = fc.constantFrom('', ' ', ' ', '\n', '/*.*/', '//.\n', '<!--.\n', '\u2028');
const { expression } = fc.letrec((tie) => {
  const of = (templates) => filled(templates, name, gap, tie('expression'), tie('expression'));
  return { expression: fc.oneof({ maxDepth: 3 }, filled(OPERANDS, name), of(ACCESSES), of(EXPRESSIONS)) };
});
const programs = fc
  .array(fc.tuple(filled(STATEMENTS, name, gap, expression, expression), fc.constantFrom(';', '\n')), { maxLength: 3 })
  .map((parts) => parts.flat().join(''));

/** Every use of these objects is logged. A function's text is left out, since rewriting changes it. */
const WORLD = `var calls = [], log = (v) => calls.push(String(v)), none;
  Function.prototype.toString = () => 'function';
  var thing = (id) => ({ toString: () => id, call() { log(this); return this }, make: function (v) { log(v) },
    get location() { log(id + '.l'); return thing(id + 'l') }, set location(v) { log(v) },
    get top() { log(id + '.t'); return thing(id + 't') }, get href() { return thing(id + 'h') }, get other() { return thing(id + 'o') } });
  var o = thing('o'), self = o, location = thing('L'), top = thing('T'), href = thing('H'), other = thing('O');`;

function trace(code) {
  const world = {};
  runInNewContext(WORLD, world);
  try {
    runInNewContext(code, world);
  } catch (error) {
    world.calls.push(error.name);
  }
  return world.calls.join();
}

property(
  'a rewritten script behaves as the original does',
  fc.property(programs, (code) => {
    const original = trace(code);
    // The one known difference: after `a?.b`, a missing `b` gives undefined where the original threw.
    fc.pre(!(code.includes('?.') && original.includes('TypeError')));
    expect(trace(rewriteScript(code, { url: toProxy, mayRunAlone: true }))).toBe(original);
    expect(trace(restoreScript(rewriteScript(code, { url: toProxy })))).toBe(original);
  }),
  250,
);

const BUNDLES = join(import.meta.dirname, '../../node_modules/next/dist/compiled');
const bundles = readdirSync(BUNDLES, { recursive: true })
  .map((file) => join(BUNDLES, file))
  .filter((file) => /\.[cm]?js$/.test(file) && statSync(file).isFile() && statSync(file).size < 200_000)
  .sort();

/** The syntax tree as text, without the runtime's calls and what putting them in may change. */
const treeOf = (code) =>
  JSON.stringify(parseScript(code), (key, node) => {
    if (['start', 'end', 'optional', 'shorthand'].includes(key)) return undefined;
    const isWrapper = () =>
      /^(Chain|Parenthesized)Expression/.test(node?.type) || node?.callee?.object?.name === '__mullion';
    while (isWrapper()) node = node.expression ?? node.arguments.at(-1);
    return typeof node === 'bigint' ? String(node) : node;
  });

function compiles(code) {
  try {
    return Boolean(new Script(code));
  } catch {
    return false;
  }
}

property(
  'a real bundle keeps its syntax tree and its lines',
  fc.property(fc.noShrink(fc.noBias(fc.constantFrom(...bundles))), (file) => {
    const code = readFileSync(file, 'utf8');
    const rewritten = rewriteScript(code, { url: (url) => url });
    fc.pre(rewritten !== code);
    expect(compiles(rewritten)).toBe(compiles(code));
    expect(rewritten.split('\n').length).toBe(code.split('\n').length);
    expect(treeOf(rewritten) === treeOf(code)).toBe(true);
  }),
  4,
);

const PARTS = [
  'top',
  '.top',
  '?.top',
  '.a',
  '()',
  '(',
  ')',
  '[',
  ']',
  '{',
  '}',
  '`${',
  '}`',
  '/',
  ',',
  ';',
  '=',
  '+',
  ' ',
];
takesLinearTime(
  'rewriting a script',
  [...PARTS, 'new ', 'let a№;', 'a№', 'a№:', 'function a№(){}', '=>', 'class a{', '#a№;', '(?<a№>)', '/**/', '<!--\n'],
  (code) => rewriteScript(`top;${code}`, { url: toProxy }),
);
