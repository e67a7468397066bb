import fc from 'fast-check';
import { expect, test } from 'vitest';
import { property, soupOf } from '../../../test-support/property';
import { serverLine } from './server-line';

const entry = (fields) => JSON.stringify({ level: 'info', time: '2026-01-02T03:04:05.000Z', ...fields });

test.each([
  { msg: 'To set it up, open http://nas/setup#token=hunter2' },
  { msg: 'Could not fetch http://nas/feed?q=hunter2' },
  { err: { message: 'http://ann:hunter2@nas/ refused' } },
  { headers: { cookie: 'hunter2', 'x-api-key': ['hunter2'] } },
])('%j is masked', (fields) => {
  for (const format of ['text', 'json']) expect(serverLine(entry(fields), format)).not.toContain('hunter2');
});

test('JSON keeps its fields, unless they are too many', () => {
  const fields = { msg: 'Hello', token: 7, err: { code: 5 } };
  expect(JSON.parse(serverLine(entry(fields), 'json'))).toMatchObject({ ...fields, token: '********' });
  const long = serverLine(entry({ msg: 'Hello', names: Array(50_000).fill('abc') }), 'json');
  expect([JSON.parse(long).msg, long.length < 5000]).toEqual(['Hello', true]);
});

const typed = soupOf(
  '\n',
  '\r',
  '"',
  '\\',
  '\x1b',
  '\x85',
  '\u2028',
  '}',
  ' ',
  'é',
  '\ud800',
  'token=',
  '?',
  'cookie:',
);

property(
  'an entry is one line in either format',
  fc.property(typed, typed, typed, (msg, key, value) => {
    const [text, json] = ['text', 'json'].map((format) => serverLine(entry({ msg, [key]: value }), format));
    for (const line of [text, json]) expect(line).toMatch(/^[^\p{Cc}\u2028\u2029]+\n$/u);
    expect(JSON.parse(json).level).toBe('info');
  }),
);
