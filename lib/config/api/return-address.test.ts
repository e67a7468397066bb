import fc from 'fast-check';
import { expect, test } from 'vitest';
import { property } from '@/test-support/property';
import { returnAddress } from './return-address';

test.each(['/', '/#sonarr+radarr', '/proxy/sonarr/series?sort=a%20b#top', '/a//b'])('keeps %s', (path) => {
  expect(returnAddress(path)).toBe(path);
});

test.each(['//a.test', '/\\a.test', '/\t/a.test', '/.//a.test', '/x/..//a.test', 'https://a.test', 'javascript:1', ''])(
  'refuses %j',
  (wanted) => expect(returnAddress(wanted)).toBeUndefined(),
);

const parts = ['/', '\\', '.', '..', '%2e', '%2f', '\t', '\n', ' ', '@', ':', '?', '#', 'a.test', 'here.invalid'];
const wanted = fc.string({ unit: fc.oneof(fc.constantFrom(...parts), fc.constantFrom('/', 'https:', '\0', '／')) });

property(
  'never leads to another site',
  fc.property(wanted, (text) => {
    const path = returnAddress(`/${text}`) ?? '/';
    expect(new URL(path, 'https://home.test/signin').origin).toBe('https://home.test');
    expect(returnAddress(path)).toBe(path);
  }),
  5000,
);
