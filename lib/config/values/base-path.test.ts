import { expect, test } from 'vitest';
import { parseBasePath } from './base-path';

test('a base path has a slash in front and none behind', () => {
  const typed = ['/', '', 'dash', '/dash/', '/home/My_dash-2'];
  expect(typed.map(parseBasePath)).toEqual(['', '', '/dash', '/dash', '/home/My_dash-2']);
});

test.each(['//host', '/a//b', '/a/..', '/a b', '/a"', '/a?b', '/é', '/a\n', '/_next', '/healthz', '/a'.repeat(51)])(
  'refuses %j',
  (typed) => expect(parseBasePath(typed)).toBeUndefined(),
);
