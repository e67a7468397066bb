import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { filled, property, soupOf, takesLinearTime } from '@/test-support/property';
import { cookiesForApp, mapSetCookie } from './cookies';

const JAR = { prefix: P };
import { P } from '@/test-support/rewriting';

test.each([
  ['a=1; Path=/; Domain=nas; Secure; HttpOnly', false, `a=1; Path=${P}; HttpOnly`],
  ['a="x=y"; path=/api', true, `a="x=y"; Path=${P}/api; Secure`],
  [`a=1; Path=${P}/x`, false, `a=1; Path=${P}/x`],
  ['a=1; SameSite=None; Secure; Partitioned', false, 'a=1; SameSite=Lax'],
  ['__Host-a=1; Path=/; Secure', false, `~__Host-a=1; Path=${P}`],
  ['__Host-a=1; Path=/; Secure', true, '__Host-mullion.proxy.a~__Host-a=1; Path=/; Secure'],
  ['__Secure-a=1; Path=/; Secure', true, `__Secure-a=1; Path=${P}; Secure`],
  ['~__Host-a=1', false, '~~__Host-a=1'],
  ['a=voil\xc3\xa0; Path=/l\xc3\xa0', false, `a=voil\xc3\xa0; Path=${P}/l\xc3\xa0`],
  ['a=1; Path=/x; Path=y', false, `a=1; Path=${P}/x; Path=`],
  ['mullion.session=x', false, undefined],
  ['__Secure-mullion.session=x; Secure', true, undefined],
  ['=mullion.session=x', false, undefined],
])('%s', (line, secure, mapped) => expect(mapSetCookie(line, JAR, secure)).toBe(mapped));

test('an app gets its own names back, and none of ours', () => {
  expect(cookiesForApp('mullion.session=s; ~__Host-a=1; __Host-mullion.csrf=c; b=%3A', JAR, false)).toBe(
    '__Host-a=1; b=%3A',
  );
});

test('over HTTPS, only a cookie that the browser holds for this host alone comes as `__Host-`, and to its own app', () => {
  const cookies = '~__Host-a=planted; __Host-mullion.proxy.a~__Host-a=own; __Host-mullion.proxy.ab~__Host-a=other';
  expect([cookiesForApp(cookies, JAR, true), cookiesForApp(cookies, undefined, true)]).toEqual([
    '~__Host-a=planted; __Host-a=own',
    '~__Host-a=planted',
  ]);
});

describe('in a browser', () => {
  const PAIR = ['a', '=', '"', ' ', '\t', '\xa0', '~', '__Host-', '__secure-', 'mullion.', 'Mullion', ','];
  const path = soupOf('/', '/', 'x', '..', ' ', '\xa0', '?', P, '/proxy/b').map((text) => text.slice(0, 16));
  const attribute = fc.oneof(
    filled(['Path=$1', 'path = $1', '\tPATH=/$1', 'Path'], path),
    fc.constantFrom('Domain=nas', 'domain = .test', 'Secure', 'SameSite=None', 'Partitioned', 'HttpOnly', ''),
  );
  const pair = fc.array(fc.constantFrom(...PAIR), { maxLength: 6 }).map((parts) => parts.join(''));
  const lines = fc.tuple(pair, fc.array(attribute, { maxLength: 4 })).map((parts) => parts.flat().join(';'));

  /** What is stored, by https://httpwg.org/http-extensions/draft-ietf-httpbis-rfc6265bis.html#name-the-set-cookie-header-field */
  function store(line, defaultPath) {
    const halves = (text) =>
      /^([^=]*)=?(.*)$/s
        .exec(text)
        .slice(1)
        .map((half) => half.replace(/^[ \t]+|[ \t]+$/g, ''));
    const [first, ...rest] = line.split(';');
    const [name, value] = halves(first.includes('=') ? first : `=${first}`);
    const attributes = new Map(rest.map(halves).map(([key, text]) => [key.toLowerCase(), text]));
    const path = attributes.get('path')?.startsWith('/') ? attributes.get('path') : defaultPath;
    return { name, sent: name ? `${name}=${value}` : value, path, attributes };
  }

  property(
    'a cookie is accepted, reaches no other app, and never passes for one of ours',
    fc.property(lines, fc.boolean(), (line, isSecure) => {
      const { name, sent, path, attributes } = store(mapSetCookie(line, JAR, isSecure) ?? '', P);
      expect(`${path}/`.startsWith(`${P}/`) || cookiesForApp(sent, { prefix: '/proxy/b' }, isSecure) === '').toBe(true);
      expect(attributes.has('domain')).toBe(false);
      expect(sent.trim()).not.toMatch(/^(__Secure-|__Host-)?mullion\.(?!proxy\.a~)/i);
      if (!isSecure) expect(name).not.toMatch(/^__(Secure|Host)-/i);
      if (!isSecure) expect([...attributes].join()).not.toMatch(/^secure|,secure|samesite,none|partitioned/i);
    }),
    1000,
  );

  property(
    'a cookie comes back to the app as it was set, under the same path',
    fc.property(lines, (line) => {
      const direct = store(line, '/d');
      fc.pre(direct.name !== '' && !line.includes('mullion.') && !direct.path.startsWith(P));
      const proxied = store(mapSetCookie(line, JAR, false), `${P}/d`);
      expect(cookiesForApp(`mullion.session=s; ${proxied.sent}`, JAR, false)).toBe(direct.sent);
      expect(proxied.path).toBe(direct.path === '/' ? P : P + direct.path);
    }),
    1000,
  );

  property(
    'on a port, a cookie comes back to its owner as it was set, and to no other app',
    fc.property(lines, fc.boolean(), (line, isSecure) => {
      const direct = store(line, '/d');
      fc.pre(direct.name !== '' && !line.includes('mullion.') && line.startsWith(`${direct.name}=`));
      const own = { prefix: '', owner: 1 };
      const { sent } = store(mapSetCookie(line, own, isSecure), '/d');
      const readers = [own, { prefix: '', owner: 11 }, JAR, undefined];
      expect(readers.map((jar) => cookiesForApp(sent, jar, isSecure))).toEqual([direct.sent, '', '', '']);
    }),
    1000,
  );

  takesLinearTime('mapping cookies', [...PAIR, ';', 'Path=/'], (line) =>
    cookiesForApp(mapSetCookie(line, JAR, true) ?? '', JAR, true),
  );
});
