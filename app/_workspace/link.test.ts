import fc from 'fast-check';
import { expect, test } from 'vitest';
import { launchUrl } from '@/lib/config/dashboard/launch';
import { cleanPage } from '@/lib/config/dashboard/pages';
import { property, soupOf } from '@/test-support/property';
import { parseLink, spellLink } from './link';

test.each([
  ['', []],
  ['Sonarr', [['sonarr']]],
  ['A+b', [['a'], ['b']]],
  ['a%2Bb', [['a'], ['b']]],
  ['a/Some/Page?x=1+2%2B#Frag', [['a', '/Some/Page?x=1+2%2B#Frag']]],
  ['a+b/one?q=x%2By', [['a', '/one?q=x+y'], ['b']]],
  ['a,b+/two', [['a'], ['b', '/two']]],
  ['a/x/../y z', [['a', '/y%20z']]],
  ['a/../b/', [['a']]],
  ['a/%2e%2E/%2e%2e/api/apps', [['a']]],
  ['a//other.test', [['a']]],
  ['a/\\other.test', [['a']]],
  ['a/.mullion/open/x', [['a']]],
  [`a/${'x'.repeat(8000)}`, [['a']]],
])('link %# is read', (text, places) => {
  expect(parseLink(text).places).toEqual(places.map(([slug, page]) => ({ slug, page })));
});

const soup = soupOf(
  ...'/ / // \\ . .. %2e %2E %2f %2B %25 % + , ? # @ : a B é root http: other.test'.split(' '),
  ' ',
  '\t',
  '\n',
);

property(
  'no link leads out of its app',
  fc.property(fc.constantFrom('a', 'a/', 'a+b/', 'a,b+/'), soup, (head, rest) => {
    for (const { page } of parseLink(head + rest).places) {
      const proxied = new URL(launchUrl({ slug: 'a', url: '', proxy: true }, page), 'http://dash.test');
      expect(proxied.href).toMatch(/^http:\/\/dash\.test\/proxy\/a\//);
      expect(new URL(launchUrl({ slug: 'a', url: 'http://nas:81/x', proxy: false }, page)).origin).toBe(
        'http://nas:81',
      );
    }
  }),
  2000,
);

const page = fc.option(
  soup.map((rest) => cleanPage(`/${rest}`)),
  { nil: undefined },
);

property(
  'a link comes back from the address bar as it was written',
  fc.property(fc.array(page, { minLength: 1, maxLength: 2 }), fc.boolean(), (pages, stacks) => {
    const places = pages.map((page, index) => ({ slug: `app-${index}`, page }));
    const link = { places, isStacked: stacks && pages.length > 1 };
    expect(parseLink(new URL(`http://dash.test/#${spellLink(link)}`).hash.slice(1))).toEqual(link);
  }),
);
