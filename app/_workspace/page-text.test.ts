import { expect, test } from 'vitest';
import { countInTitle, mayHoldSecret, plainTitle } from './page-text';

test.each([
  ['(3) Inbox', 3, 'Inbox'],
  ['[99+] Chat', 99, 'Chat'],
  ['Inbox (3)', 3, 'Inbox'],
  ['Unread (1204) - Feeds', 1204, 'Unread - Feeds'],
  ['Dune (2021)', 0, 'Dune (2021)'],
  ['Alien (1979) - Films', 0, 'Alien (1979) - Films'],
  ['(2) Dune (2021)', 2, 'Dune (2021)'],
  ['scan (1).pdf', 0, 'scan (1).pdf'],
  ['a\u202e\u0000\nb', 0, 'a b'],
])('%j has %i unread', (title, count, plain) =>
  expect([countInTitle(title), plainTitle(title)]).toEqual([count, plain]),
);

test.each([
  ['/web?X-Plex-Token=abc', true],
  ['/feed?apikey=abc', true],
  ['/#access_token=abc', true],
  ['/callback?code=abc&state=def', true],
  ['/a;jsessionid=abc', true],
  ['/reset-password/0123456789abcdef0123', true],
  ['/in/eyJhbGciOiJIUzI1NiJ9.e30.abc', true],
  ['/web/#!/details?key=%2Flibrary%2Fmetadata%2F1', false],
  ['/books?author=herbert', false],
  ['/web/#/details?id=0123456789abcdef0123456789abcdef', false],
])('%s may hold a secret: %s', (page, may) => expect(mayHoldSecret(page)).toBe(may));
