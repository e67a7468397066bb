import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { filled, property, takesLinearTime } from '@/test-support/property';
import { fromProxy, mount, ORIGIN, P, toProxy } from '@/test-support/rewriting';
import { mapLinkHeader, mapRefresh, mapSrcset } from './url-lists';
import { createUrlMap } from './url-map';

describe('toProxy', () => {
  test.each([
    ['/', `${P}/`],
    ['/a?b=/c#/d', `${P}/a?b=/c#/d`],
    ['  /a\n/b', `${P}/a/b`],
    ['\\a', `${P}/a`],
    ['/proxy/apple/x', `${P}/proxy/apple/x`],
    ['/../x', `${P}/./x`],
    [`${P}/../b`, `${P}/./b`],
    ['/.. ', `${P}/./`],
    ['http:/x', `${P}/x`],
    ['https:nas:8989/x', `${P}/x`],
    ['http://nas:8989', `${P}/`],
    ['HTTPS://NAS:8989/login?next=%2F', `${P}/login?next=%2F`],
    ['//nas:8989?q', `${P}/?q`],
    ['http://nas:8989/proxy/a/x', `${P}/x`],
    [`${ORIGIN}/x`, `${P}/x`],
    ['http://dash.test:8989/x', `${P}/x`],
  ])('%j → %s', (url, mapped) => expect(toProxy(url)).toBe(mapped));

  test.each([
    ...['', 'x/y', '?q', '#/route', '../x', `${P}`, `${P}/x`, 'data:,/x', 'mailto:a@nas', 'blob:http://nas:8989/1'],
    ...['//cdn.test/x', '/\\cdn.test/x', 'http://nas/x', 'http://nas:89891/', 'http://nas:8989@other.test/'],
  ])('leaves %j alone', (url) => expect(toProxy(url, `${ORIGIN}${P}/deep/page`)).toBe(url));

  test('a path is left to a base on another site', () => {
    expect(toProxy('/x', 'https://cdn.test/')).toBe('/x');
  });

  test('only the folders of a confined app are its own', () => {
    const confined = createUrlMap({ ...mount, paths: ['/wiki'] });
    expect(['/wiki/a', '/wikis'].map((path) => confined.toProxy(`http://nas:8989${path}`))).toEqual([
      `${P}/wiki/a`,
      'http://nas:8989/wikis',
    ]);
  });

  test('in a browser, absolute addresses stay absolute and sockets follow the page’s scheme', () => {
    const inBrowser = createUrlMap(mount, { origin: 'https://dash.test', keepAbsolute: true });
    expect(inBrowser.toProxy('ws://nas:8989/live')).toBe(`wss://dash.test${P}/live`);
    expect(inBrowser.fromProxy(`wss://dash.test${P}/live`)).toBe('wss://dash.test/live');
  });

  const STEPS = [
    '/',
    '\\',
    '../',
    '../',
    '..',
    './',
    '%2e./',
    '.%2E',
    'a/',
    'b',
    '?',
    '#',
    ' ',
    '\t',
    '\n',
    '%2f',
    ':',
    '@',
  ];
  const STARTS = ['', '', '/', ' /', '\0\\', '//', 'http:', 'HTTPS:', 'ht\ttp:/', 'http://', 'ws:\\\\/', 'other:'];
  const HOSTS = ['', '', '', 'nas:8989', 'NAS:08989/', 'dash.test:8080/', 'nas:8989@cdn.test/', 'cdn.test/'];
  const steps = fc.array(fc.constantFrom(...STEPS), { maxLength: 8 }).map((chosen) => chosen.join(''));
  const urls = filled(['$1$2$3'], fc.constantFrom(...STARTS), fc.constantFrom(...HOSTS), steps);
  const pages = fc.constantFrom('/', '/a/', '/a/b/c?d/e');
  const mapFor = (keepAbsolute) => createUrlMap(mount, { origin: ORIGIN, keepAbsolute });
  const isOwn = (url) => /^(http|ws)s?:/.test(url.protocol) && ['nas:8989', 'dash.test:8080'].includes(url.host);
  const restOf = (url) => url.href.replace(/^.*?\/\/[^/]*/, '');

  property(
    'an address resolves as it would have at the root of a server, and reads back so',
    fc.property(fc.boolean(), urls, pages, (isInBrowser, url, page) => {
      const map = mapFor(isInBrowser);
      const direct = URL.parse(url, ORIGIN + page);
      fc.pre(direct !== null);
      const real = new URL(map.toProxy(url, ORIGIN + P + page), ORIGIN + P + page);
      if (!isOwn(direct)) return void expect(real.href).toBe(direct.href);
      expect([real.host, restOf(real)]).toEqual(['dash.test:8080', P + restOf(direct)]);
      expect(map.fromProxy(ORIGIN + restOf(real))).toBe(ORIGIN + restOf(direct));
    }),
    1500,
  );

  property(
    'at the root of an origin of its own, only the host changes',
    fc.property(fc.boolean(), urls, pages, (keepAbsolute, url, page) => {
      const map = createUrlMap({ ...mount, prefix: '' }, { origin: ORIGIN, keepAbsolute });
      const direct = URL.parse(url, ORIGIN + page);
      fc.pre(direct !== null);
      const real = new URL(map.toProxy(url, ORIGIN + page), ORIGIN + page);
      if (isOwn(direct)) expect([real.host, restOf(real)]).toEqual(['dash.test:8080', restOf(direct)]);
      else expect(real.href).toBe(direct.href);
      expect(map.fromProxy(url)).toBe(url);
    }),
    1500,
  );

  property(
    'an address never leaves the prefix, even one that names it, and is mapped only once',
    fc.property(
      fc.boolean(),
      fc.oneof(urls, filled([`${P}$1`, `${ORIGIN}${P}/$1`], steps)),
      pages,
      (isInBrowser, url, page) => {
        const map = mapFor(isInBrowser);
        const mapped = map.toProxy(url, ORIGIN + P + page);
        const real = URL.parse(mapped, ORIGIN + P + page);
        if (real && isOwn(real)) expect(`${real.pathname}/`).toMatch(/^\/proxy\/a\//);
        expect(map.toProxy(mapped, ORIGIN + P + page)).toBe(mapped);
      },
    ),
    1500,
  );

  takesLinearTime('mapping addresses', [...STEPS, ...STARTS, ...HOSTS, P, ',', '0;url=', '<', '"'], (text) => {
    for (const mapList of [mapSrcset, mapRefresh, mapLinkHeader]) mapList(text, toProxy);
    fromProxy(toProxy(text, `${ORIGIN}${P}/`));
  });
});

describe('fromProxy', () => {
  test.each([
    [P, '/'],
    [`${P}/w.js?v=1&mullion-as=worker`, '/w.js?v=1'],
    [`https://other.test${P}/x`, `https://other.test${P}/x`],
    [`/x?next=${P}/y`, `/x?next=${P}/y`],
  ])('%s → %s', (real, seen) => expect(fromProxy(real)).toBe(seen));

  test('shows the prefix to an app that knows about it', () => {
    expect(createUrlMap({ ...mount, seesPrefix: true }).fromProxy(`${P}/x`)).toBe(`${P}/x`);
  });
});

test.each([
  [mapSrcset, '/w_1,h_1/a.png 1x,/b.png 2x, data:,/c', `${P}/w_1,h_1/a.png 1x,${P}/b.png 2x, data:,/c`],
  [mapSrcset, '/a.png, /b.png', `${P}/a.png, ${P}/b.png`],
  [mapRefresh, "0;URL='/a'", `0;URL='${P}/a'`],
  [mapRefresh, '3, /a', `3, ${P}/a`],
  [mapRefresh, '30', '30'],
  [mapLinkHeader, '</a>; title="</b>", </c>', `<${P}/a>; title="</b>", <${P}/c>`],
])('%o maps %j', (mapList, list, mapped) => expect(mapList(list, toProxy)).toBe(mapped));
