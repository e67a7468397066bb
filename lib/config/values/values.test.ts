import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { property } from '@/test-support/property';
import { address, resolveAddress } from './address';
import { duration, toMilliseconds } from './duration';
import { expandEnv } from './env';
import { parseListen } from './listen';
import { slugFromName, slugSchema } from './slug';

describe('addresses', () => {
  test.each([
    ['nas:8989', 'http://nas:8989'],
    ['  HTTPS://NAS.Lan/Admin/ ', 'https://nas.lan/Admin/'],
    ['192.168.1.5', 'http://192.168.1.5'],
    ['nas:443', 'https://nas'],
    ['//nas/', 'http://nas'],
    ['fd00::1', 'http://[fd00::1]'],
    ['[FD00::1]:81/a b', 'http://[fd00::1]:81/a%20b'],
    ['nas/#/home', 'http://nas/#/home'],
    ['${Host}:8989', '${Host}:8989'],
  ])('%s is %s', (typed, stored) => expect(address.parse(typed)).toBe(stored));

  test.each([
    '',
    '8989',
    '/admin',
    'ftp://nas',
    'ftp://${HOST}',
    'javascript:alert(1)',
    'mailto:me@nas',
    'my nas',
    'nas:99999',
  ])('"%s" is refused', (typed) => expect(address.safeParse(typed).success).toBe(false));

  const typed = fc.oneof(fc.webUrl({ withQueryParameters: true, withFragments: true }), fc.string());
  const isStable = (text) => {
    const { data } = address.safeParse(text);
    return data === undefined || address.parse(data) === data;
  };
  property('a stored address reads back as itself', fc.property(typed, isStable));

  test('one that grows past the limit when encoded is refused', () => {
    expect(address.safeParse(`nas/${'é'.repeat(1000)}`).success).toBe(false);
  });

  test('variables are filled in on use, and cannot bring another scheme', () => {
    expect(resolveAddress('${H}:81', { H: 'nas' }).href).toBe('http://nas:81/');
    expect(resolveAddress('${H}', { H: 'file:///etc' })).toBeUndefined();
    expect(resolveAddress('${H}', {})).toBeUndefined();
  });

  test('an unset host does not turn the path into a host', () => {
    expect(resolveAddress('http://${H}/admin', {})).toBeUndefined();
  });
});

describe('slugs', () => {
  test.each([
    ['Home Assistant', 'home-assistant'],
    [' my_-_App! ', 'my-app'],
    ['Pi.hole (v6)', 'pihole-v6'],
    ['Café Straße 🎬', 'cafe-strasse'],
  ])('%s is %s', (name, slug) => expect(slugFromName(name)).toBe(slug));

  test('names in other scripts stay apart', () => {
    expect(new Set(['Фото 2', 'Видео 2', '写真', '🎬', '🎵'].map(slugFromName)).size).toBe(5);
  });

  const isValid = (name) => slugSchema.safeParse(slugFromName(name)).success;
  property(
    'any name gets a valid one',
    fc.property(fc.string({ unit: 'grapheme', maxLength: 100, size: 'max' }), isValid),
  );
});

test('durations add up their parts, and need a unit and a range that a timer can hold', () => {
  expect(['250ms', '1m30s', '1.5h', '1d 2h'].map(toMilliseconds)).toEqual([250, 90_000, 5_400_000, 93_600_000]);
  for (const value of ['30', '-1s', '0s', '25d', '1x', 's']) expect(duration().safeParse(value).success).toBe(false);
});

test('only ${VAR} is read from the environment', () => {
  const env = { A: '$&${B}', B: 'b', user: 'root' };
  expect(expandEnv('${A} $B $2a$10 ${user} <${UNSET}${constructor}>', env)).toBe('$&${B} $B $2a$10 ${user} <>');
});

test.each([
  ['8080', { port: 8080 }],
  [':80', { port: 80 }],
  ['localhost:1', { host: 'localhost', port: 1 }],
  ['[::1]:80', { host: '::1', port: 80 }],
  ['nas', undefined],
  [':65536', undefined],
])('listening on %s', (value, parsed) => expect(parseListen(value)).toEqual(parsed));
