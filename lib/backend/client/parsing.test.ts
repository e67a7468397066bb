import fc from 'fast-check';
import { expect, test } from 'vitest';
import { property, soupOf } from '@/test-support/property';
import { cuts } from '@/test-support/rewriting';
import { framingOf } from './framing';
import { HeadReader } from './head-reader';
import { writeRequestHead } from './request-head';

function read(wire, sizes = [Infinity], method = 'GET') {
  const reader = new HeadReader();
  let head, framing;
  let body = '';
  for (let at = 0, turn = 0; at < wire.length && !framing?.isDone; turn++) {
    let bytes = Buffer.from(wire.slice(at, (at += sizes[turn % sizes.length])), 'latin1');
    if (!head) [head, bytes] = reader.read(bytes) ?? [];
    if (head) body += (framing ??= framingOf(head, method)).read(bytes).toString('latin1');
  }
  return { ...head, body, isDone: framing?.isDone };
}

const OK = 'HTTP/1.1 200 OK\r\n';
const CHUNKED = `${OK}Transfer-Encoding: chunked\r\n\r\n`;

test.each([
  [`${OK}Content-Length: 2\r\n\r\nab`, { status: 200, reason: 'OK', body: 'ab', isDone: true, isSloppy: false }],
  [`${OK}Content-Length: 2\r\nContent-Length: 2\r\n\r\nab`, { headers: { 'content-length': '2' }, isDone: true }],
  [`${OK}\r\nuntil closed`, { body: 'until closed', isDone: false }],
  [`${CHUNKED}2;x=y\r\nab\r\n001 \r\nc\r\n0\r\nSum: 1\r\n\r\n`, { body: 'abc', isDone: true }],
  [`${CHUNKED}2\r\nab\r\n0\r\n`, { body: 'ab', isDone: false }],
  ['HTTP/1.1 304\r\nContent-Length: 9\r\n\r\n', { status: 304, reason: '', body: '', isDone: true }],
  [`HTTP/1.1 100 Continue\r\n\r\nHTTP/1.1 103 Hints\r\nLink: a\r\n\r\n${OK}\r\n`, { status: 200 }],
  [`${OK}Name:\t caf\xc3\xa0 \r\nEmpty:\r\n\r\n`, { headers: { name: 'caf\xc3\xa0', empty: '' }, isSloppy: false }],
  [
    `${OK}Vary: a\r\nvary: b\r\nETag: 1\r\nETag: 2\r\nSet-Cookie: a\r\nSet-Cookie: b\r\nConstructor: c\r\n\r\n`,
    { headers: { vary: 'a, b', etag: '1', 'set-cookie': ['a', 'b'], constructor: 'c' } },
  ],
  ['\r\nHTTP/1.0 200 Fine\nA: b\n\nbody', { headers: { a: 'b' }, body: 'body', isHttp10: true, isSloppy: true }],
  [`${OK}A: b\r\n c\r\nD: e\0f\rg\r\n\r\n`, { headers: { a: 'b c', d: 'e f g' }, isSloppy: true }],
  [`${OK}no colon\r\nA : b\r\n\r\n`, { headers: { a: 'b' }, isSloppy: true }],
])('reads %j', (wire, expected) => {
  expect(read(wire)).toMatchObject(expected);
  expect(read(wire, [1])).toMatchObject(expected);
});

test('chunks outrank a length, which is then not passed on', () => {
  const answer = read(`${OK}Content-Length: 1\r\nTransfer-Encoding: chunked\r\n\r\n2\r\nab\r\n0\r\n\r\n`);
  expect(answer).toMatchObject({ body: 'ab', isSloppy: true });
  expect(answer.headers).not.toHaveProperty('content-length');
});

test('the answer to HEAD has no body', () => {
  expect(read(`${OK}Content-Length: 9\r\n\r\n`, undefined, 'HEAD')).toMatchObject({ body: '', isDone: true });
});

test.each([
  ['another protocol', 'SSH-2.0-OpenSSH', /no status line/],
  ['a status that is no number', 'HTTP/1.1 OK\r\n\r\n', /no status line/],
  ['two lengths', `${OK}Content-Length: 1\r\nContent-Length: 12\r\n\r\n`, /not one number/],
  ['a negative length', `${OK}Content-Length: -1\r\n\r\n`, /not one number/],
  ['an endless head', OK + 'A: b\r\n'.repeat(50_000), /over 256 KB/],
  ['endless interim answers', 'HTTP/1.1 102 Wait\r\n\r\n'.repeat(20_000), /over 256 KB/],
  ['a chunk with no size', `${CHUNKED}zz\r\n`, /no size/],
  ['a chunk that overruns', `${CHUNKED}1\r\nab\r\n`, /longer than it says/],
  ['endless trailers', `${CHUNKED}0\r\n${'A: b\r\n'.repeat(20_000)}`, /too much/],
])('refuses %s', (_, wire, cause) => expect(() => read(wire)).toThrow(cause));

const parts = fc.array(soupOf('a', '0', '\r\n', '\xff', '0\r\n\r\n').filter(Boolean));

property(
  'any chunks, cut anywhere, give the body back',
  fc.property(parts, cuts, fc.boolean(), (chunks, sizes, isWhole) => {
    const wire = CHUNKED + [...chunks, ''].map((chunk) => `${chunk.length.toString(16)}\r\n${chunk}\r\n`).join('');
    expect(read(wire, isWhole ? undefined : sizes)).toMatchObject({ body: chunks.join(''), isDone: true });
  }),
);

const heads = soupOf('A', 'b', ':', ' ', '\t', '\r\n', '\r\n', '\n', '\r', '\0', '\xe9', '__proto__', 'x'.repeat(200));

property(
  'any head is read alike however it is cut, into headers that can be sent on',
  fc.property(heads, cuts, (text, sizes) => {
    const wire = `${OK}${text}\r\n\r\n`;
    const whole = read(wire);
    expect(read(wire, sizes)).toEqual(whole);
    expect(() => writeRequestHead('GET', '/', whole.headers)).not.toThrow();
  }),
);

test('a request is written with the usual capitals, and nothing in it can end its line', () => {
  expect(writeRequestHead('GET', '/{a}', { host: 'nas', 'sec-websocket-key': 'k' })).toBe(
    'GET /{a} HTTP/1.1\r\nHost: nas\r\nSec-WebSocket-Key: k\r\nConnection: keep-alive\r\n\r\n',
  );
  for (const [path, headers] of [
    ['/a b', {}],
    ['/a\r\n', {}],
    ['/', { a: 'b\r\nc: d' }],
    ['/', { a: 'b\u010d\u010a' }],
    ['/', { 'a\r\nb': 'c' }],
  ])
    expect(() => writeRequestHead('GET', path, headers)).toThrow(/does not allow/);
});
