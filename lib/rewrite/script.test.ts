import { runInNewContext } from 'node:vm';
import { expect, test } from 'vitest';
import { createAddressReplacer } from './data';
import { RUNTIME_FALLBACK } from './protocol';
import { rewriteScript, workerPrelude } from './script';
import { restoreScript } from './script-restore';
import { mount, ORIGIN, P, toProxy } from '@/test-support/rewriting';

const rewrite = (code, more = {}) => rewriteScript(code, { url: toProxy, ...more }).replaceAll('__mullion.', '$');

test.each([
  ['location.reload()', '$see(location).reload()'],
  ['w.location = u', '$owner(w).location = u'],
  ['w["top"]', '$owner(w)["top"]'],
  ['location = u', 'location = $assign(location,u)'],
  ['x = { location, top: 1 }', 'x = { location:$see(location), top: 1 }'],
  ['let { location: l } = w', 'let { location: l } = $owner(w)'],
  ['f(({ top } = w) => 1)', 'f(({ top } = $owner(w)) => 1)'],
  ['a?.b.location.c', '$owner(a?.b)?.location.c'],
  ['a?.b /* . */ ["top"]', '$owner(a?.b) /* . */ ?.["top"]'],
  ['a?.b<!--.\n.top', '$owner(a?.b)<!--.\n?.top'],
  ['new a.top.B()', 'new ($owner(a)).top.B()'],
  ['return(a,b).top', 'return $owner((a,b)).top'],
  ['eval(x); (0,eval)(x)', 'eval($code(x)); (0,$see(eval))(x)'],
  ['import(x); import.meta.url', 'import($specifier(x)); $meta(import.meta).url'],
  ['window[k].a; self[k](); self[k] = a[k]', '$see(window[k]).a; self[k](); self[k] = a[k]'],
  ['w.postMessage(a, b)', 'w.postMessage(a, $recipient(b))'],
  ['import a from"/a.js";export*from\'/b.js\'', `import a from"${P}/a.js";export*from"${P}/b.js"`],
])('%s → %s', (code, rewritten) => expect(rewrite(code)).toBe(rewritten));

test.each([
  'const a = "location.href", b = `top ${1}`, c = /location/ // top',
  'function location(top, { location: l }, [eval_]) {} top: for (;;) break top',
  'class A extends B { location = 1; #top; top() { return super.top + this.#top } }',
  'typeof location; top++; [location] = x; for (top of y); top = 1; location()',
  'import { top } from "lib"; export { top as location }',
  'this._baseHref = ""; x = { urlBase: "", url: "/api" }',
  'location.href = ((',
])('leaves alone %#', (code) => expect(rewriteScript(code, { url: toProxy })).toBe(code));

test.each([
  'x = { location, top: top, a: { top:top.b } }; y = a?top:top',
  'location = f(a.b(")").top, /\\)/, `${top})`)',
  'eval(a); import(import.meta.url); w.postMessage(a, window[b])',
  '"__mullion.see(a)"; top // __mullion.see(',
])('restores %s', (code) => expect(restoreScript(rewriteScript(code, { url: toProxy }))).toBe(code));

test('a file brings a fallback runtime, and a worker the interceptor, after the directives', () => {
  expect(rewrite('"use strict"\ntop', { mayRunAlone: true })).toBe(`"use strict"\n${RUNTIME_FALLBACK}$see(top)`);
  expect(rewrite('#!x\ngo()', { prelude: workerPrelude('/i.js', false) })).toBe(
    '#!x\ntry{importScripts("/i.js")}catch{}go()',
  );
});

test('prefix mode fills in empty base paths and backend addresses', () => {
  const fill = { basePath: P, text: createAddressReplacer(mount, ORIGIN) };
  expect(rewrite('x = { urlBase: "", myurlBase: "", a: \'urlBase: ""\', b: "http://nas:8989/api" }', { fill })).toBe(
    `x = { urlBase: "${P}", myurlBase: "", a: 'urlBase: ""', b: "${ORIGIN}${P}/api" }`,
  );
});

test('the fallback does not trip over a module’s own `globalThis`', () => {
  const code = rewriteScript('var globalThis = 1; return top', { url: toProxy, mayRunAlone: true });
  expect(runInNewContext(`(() => {${code}})()`, { top: 1, __mullion: { see: () => 'seen' } })).toBe('seen');
});

// Some of these once ended the process.
test.each(['(', 'a[', '`${', '!', 'new ', 'if(a)', 'a=>', 'class a extends ', '<!--\n', 'a.top.', 'a+'])(
  'endless nesting of %j passes untouched',
  (level) => {
    const code = `top;${level.repeat(100_000)}a`;
    expect(rewriteScript(code, { url: toProxy }) === code).toBe(true);
  },
);

test('300,000 declarations in one scope are rewritten in time', () => {
  const declarations = Array.from({ length: 300_000 }, (_, n) => `a${n}`).join();
  expect(rewrite(`top;let ${declarations}`).slice(0, 10)).toBe('$see(top);');
});
