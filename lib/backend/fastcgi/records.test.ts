import fc from 'fast-check';
import { expect, test } from 'vitest';
import { property } from '@/test-support/property';
import { RecordReader, recordsOf, TYPES } from './records';
import { splitOffHead } from './script-head';

property(
  'a stream reads back the same, however its records are cut',
  fc.property(fc.integer({ min: 0, max: 140_000 }), fc.integer({ min: 500, max: 70_000 }), (length, step) => {
    const stream = Buffer.alloc(length, 'abcdefg');
    const bytes = Buffer.concat([...recordsOf(TYPES.stdout, stream)]);
    const [reader, read] = [new RecordReader(), []];
    for (let at = 0; at < bytes.length; at += step) read.push(...reader.read(bytes.subarray(at, at + step)));
    expect(Buffer.concat(read.map(({ content }) => content)).equals(stream)).toBe(true);
  }),
  50,
);

test.each([
  ['Content-Type: text/plain\n\nbody', 200],
  ['Location: /a\r\n\r\nbody', 302],
  ['Location: /a\r\nStatus: 201 Created\r\n\r\nbody', 201],
  ['HTTP/1.1 404 Not Found\r\n\r\nbody', 404],
  ['\r\nbody', 200],
])('a script that writes %j answers %d', (output, status) => {
  const [head, rest] = splitOffHead(Buffer.from(output));
  expect([head.status, head.headers.status, String(rest)]).toEqual([status, undefined, 'body']);
});

test('a head may be unfinished, but not endless or without a status', () => {
  expect(splitOffHead(Buffer.from('Status: 200\r\n'))).toBeUndefined();
  expect(() => splitOffHead(Buffer.from('Status: 101\n\n'))).toThrow('Status');
  expect(() => splitOffHead(Buffer.alloc(300_000, 'a'))).toThrow('256 KB');
});
