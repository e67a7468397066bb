import { expect, test } from 'vitest';
import { HtmlRewriter, rewriteHtml } from './html';
import { rewriteScript } from './script';
import { inChunks, ORIGIN, P, toProxy } from '@/test-support/rewriting';

const script = (code) => rewriteScript(code, { url: toProxy });
const options = { url: toProxy, script, inlineScript: script, base: `${ORIGIN}${P}/docs/page` };
const TAG = '<script src="/i.js"></script>';

test.each([
  '<a href="§/x"><IMG SRC=\'§/y\' alt=/not><link href=§/z>',
  '<a href = "§/x" href="/second">',
  '<form action="§/a"><button formaction="§/b"><object data="§/c"><video poster="§/d">',
  '<img srcset="§/a 1x, §/b 2x" data-src="§/c" data-folder="/not"><input value="/not"><div href="/not">',
  '<svg><title/><use href="§/a#b"/><image xlink:href="§/c" fill="url(§/d#e)"/></svg>',
  '<meta http-equiv=Refresh content="0; url=§/a"><meta name="token" content="/not">',
  '<p style="background:url(§/a)"><style>p{background:url(§/b)}</style>',
  '<script type="importmap">{"imports":{"lib":"§/a.js","§/b.js":"§/c.js"},"scopes":{"§/d/":{}}}</script>',
  '<script type=module>import "§/a.js"; const data = { path: "/not" }</script>',
  '<script type="text/template"><a href="/not" onclick="location=1"></script>',
  '<script>`<!--<script></script><a href="/not">`</script><a href="§/a">',
  '<!-- <a href="/not"> --><textarea><a href="/not"></textarea><title><a href="/not"></title>',
  '<a href="§/caf\xe9?a=1&amp;b=2">\r\n<a\r\nhref=§/b\r\n>',
  '<link integrity="sha256-x" href="https://cdn.test/a.css">',
])('maps only the marked places in %s', (html) => {
  expect(rewriteHtml(html.replaceAll('§', ''), options)).toBe(html.replaceAll('§', P));
});

test.each([
  ['<a href="&#x2F;caf&eacute;">', `<a href="${P}/caf&#233;">`],
  ['<p style="b:url(&quot;/a&quot;)">', `<p style="b:url(&#34;${P}/a&#34;)">`],
  ['<script integrity="sha256-x" src="/a"></script>', `<script integrity="" src="${P}/a"></script>`],
  ['<meta http-equiv=content-security-policy content=x>', '<meta http-equiv=content-security-policy content="">'],
  ['<meta name=referrer content=no-referrer>', '<meta name=referrer content=same-origin>'],
  [
    '<img src="../../a"><base href="/b/c/"><img src="../../a">',
    `<img src="./../a"><base href="${P}/b/c/"><img src="../../a">`,
  ],
  [
    '<script type=importmap>{"imports":{"\\u56fe":"/a"}}</script>',
    `<script type=importmap>{"imports":{"\\u56fe":"${P}/a"}}</script>`,
  ],
  ['<a href="/\xc3\xa0&nbsp;">', `<a href="${P}/\xc3\xa0&#160;">`],
  ['<a onclick="return top">', '<a onclick="return __mullion.see(top)">'],
  ['<a href="javascript:top">', '<a href="javascript:__mullion.see(top)">'],
  ['<iframe srcdoc="<img src=/a>">', `<iframe srcdoc="<img src=${P}/a>">`],
])('%s → %s', (html, rewritten) => expect(rewriteHtml(html, options)).toBe(rewritten));

test.each([
  '<!doctype html><html><head><meta charset=utf-8>§<title>x</title><script></script>',
  '<!-- <head> -->§<header></header>',
  '<head></head>§<body onload="go()">',
  '§<script>`<html><head>`</script>',
])('the interceptor goes in once, ahead of anything that runs: %s', (html) => {
  expect(rewriteHtml(html.replace('§', ''), { ...options, interceptor: '/i.js' })).toBe(html.replace('§', TAG));
});

test('text, comments and values of any length leave as they arrive', () => {
  const filler = 'x'.repeat(100_000);
  for (const [open, close] of [
    ['<p>', '</p>'],
    ['<!--', '-->'],
    ['<![CDATA[', ']]>'],
    ['<textarea>', '</textarea>'],
  ]) {
    const rewriter = new HtmlRewriter(options);
    rewriter.write(open);
    for (let i = 0; i < 20; i++) expect(rewriter.write(filler)).toEqual([filler]);
    expect(rewriter.write(`${close}<a href=/x>`)).toEqual([`${close}<a href=${P}/x>`]);
  }
});

test('after an endless tag the rest passes untouched', () => {
  const html = `<a href=/x><${'b'.repeat(3_000_000)}><a href=/y>`;
  expect(inChunks(new HtmlRewriter(options), html, [65_536])).toBe(html.replace('/x', `${P}/x`));
});
