import fc from 'fast-check';
import { expect, test } from 'vitest';
import { property } from '@/test-support/property';
import { readProxyHeader } from './proxy-header';

const v2 = (hex: string) => Buffer.from(`0d0a0d0a000d0a515549540a${hex.replaceAll(' ', '')}`, 'hex');

const HEADERS = [
  [Buffer.from('PROXY TCP4 192.0.2.1 192.0.2.2 56324 443\r\n'), '192.0.2.1'],
  [Buffer.from('PROXY TCP6 2001:DB8:0::1 ::1 1 2\r\n'), '2001:db8::1'],
  [Buffer.from('PROXY TCP6 ::ffff:192.0.2.1 ::1 1 2\r\n'), '192.0.2.1'],
  [Buffer.from('PROXY UNKNOWN\r\n'), undefined],
  [v2('21 11 000c c0000201 c0000202 0001 0002'), '192.0.2.1'],
  [v2('21 11 0010 c0000201 c0000202 0001 0002 04000100'), '192.0.2.1'],
  [v2(`21 21 0024 20010db8${'0'.repeat(23)}1 ${'0'.repeat(40)}`), '2001:db8::1'],
  [v2('20 11 000c c0000201 c0000202 0001 0002'), undefined],
  [v2('20 00 0000'), undefined],
] as const;

property(
  'a header is read whole or not at all, whatever follows it',
  fc.property(fc.constantFrom(...HEADERS), fc.nat(), fc.uint8Array(), ([header, visitor], cut, rest) => {
    expect(readProxyHeader(header.subarray(0, 1 + (cut % (header.length - 1))))).toBe('incomplete');
    expect(readProxyHeader(Buffer.concat([header, rest]))).toEqual({ bytes: header.length, visitor });
  }),
);

test.each([
  Buffer.from('GET / HTTP/1.1\r\n'),
  Buffer.from('PROXY TCP4 nas 192.0.2.2 1 2\r\n'),
  Buffer.from('PROXY TCP4 ::1 ::1 1 2\r\n'),
  Buffer.from('PROXY TCP4 010.0.0.1 192.0.2.2 1 2\r\n'),
  Buffer.from(`PROXY UNKNOWN ${'x'.repeat(100)}`),
  v2('11 11 000c c0000201 c0000202 0001 0002'),
  v2('21 11 0004 c0000201'),
])('%s is no header', (bytes) => expect(readProxyHeader(bytes)).toBe('invalid'));
