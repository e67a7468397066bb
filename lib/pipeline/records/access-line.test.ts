import fc from 'fast-check';
import { expect, test } from 'vitest';
import { property, soupOf } from '../../../test-support/property';
import { accessLine } from './access-line';

const asSent = (text) => text && Buffer.from(text).toString('latin1');

function lineOf(format, { path = '/', user, referer, agent, host = 'a.home.test' } = {}) {
  const served = { site: '*.home.test', address: '10.0.0.1', method: 'GET', status: 200, bytes: 0, ms: 1500, user };
  const request = { httpVersion: '1.1', headers: { referer: asSent(referer), 'user-agent': asSent(agent) } };
  const startedAt = Date.parse('2026-01-02T03:04:05Z');
  return accessLine(
    { ...served, startedAt, path: asSent(path) },
    { request, client: { host, scheme: 'https' } },
    format,
  );
}

test('the combined formats', () => {
  const plain = '10.0.0.1 - - [02/Jan/2026:03:04:06 +0000] "GET / HTTP/1.1" 200 0 "-" "-"\n';
  expect(lineOf('combined')).toBe(plain);
  expect(lineOf('vhost_combined')).toBe(`a.home.test:443 ${plain}`);
  expect(lineOf('vhost_combined', { host: 'nas:8443' })).toBe(`nas:8443 ${plain}`);
  expect(lineOf('combined', { user: 'Zoë [B]', agent: 'a "é" \\\t' })).toMatch(
    /- Zo\\xC3\\xAB\\x20\\x5BB\\x5D \[.* "a \\x22\\xC3\\xA9\\x22 \\x5C\\x09"\n$/,
  );
});

test.each([
  { path: '/a?q=hunter2' },
  { path: '/a;jsessionid=hunter2/token=hunter2' },
  { referer: 'https://a.test/?q=hunter2' },
  { referer: 'https://a.test/#hunter2' },
  { referer: 'https://ann:hunter2@a.test/b;id=hunter2/key=hunter2/' },
  { agent: 'Script token=hunter2' },
])('%j leaves no secret', (request) => {
  for (const format of ['json', 'combined']) expect(lineOf(format, request)).not.toContain('hunter2');
});

test('long fields are cut', () => {
  const long = 'a'.repeat(9000);
  const { path, user, referer, user_agent } = JSON.parse(
    lineOf('json', { path: long, user: long, referer: long, agent: long }),
  );
  expect([path, user, referer, user_agent]).toEqual(Array(4).fill(long.slice(0, 300)));
});

const typed = soupOf(
  '\n',
  '\r',
  '\0',
  '"',
  '\\',
  '\\x22',
  ' ',
  '[',
  ']',
  '\x7f',
  '\x85',
  '\u2028',
  'é',
  '😀',
  'a',
  '/',
);
const COMBINED = /^10\.0\.0\.1 - ([^ "[]+) \[[^\]]+\] "GET (\/[^ "]*) HTTP\/1\.1" 200 0 "([^"]+)" "([^"]+)"\n$/;
const unescaped = (field) => decodeURIComponent(field.replaceAll('\\x', '%'));

property(
  'what a visitor sends stays in its field, and reads back',
  fc.property(typed, typed, typed, typed, (user, rest, referer, agent) => {
    const sent = { user, path: `/${rest}`, referer, agent };
    const [json, combined] = [lineOf('json', sent), lineOf('combined', sent)];
    expect(json).toMatch(/^[^\p{Cc}\u2028\u2029]+\n$/u);
    expect(JSON.parse(json)).toMatchObject({ user, path: sent.path, referer, user_agent: agent });
    expect(combined).toMatch(/^[ -~]+\n$/);
    expect(COMBINED.exec(combined).slice(1).map(unescaped)).toEqual(Object.values(sent).map((text) => text || '-'));
  }),
);
