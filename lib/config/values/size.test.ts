import { expect, test } from 'vitest';
import { size, toBytes } from './size';

test.each([
  [512, 512],
  ['1KB', 1024],
  ['10m', 10 * 1024 ** 2],
  [' 1.5 GiB ', 1.5 * 1024 ** 3],
])('%j is %d bytes', (written, bytes) => expect(toBytes(size().parse(written))).toBe(bytes));

test.each(['big', '-1', '1,5MB', '5 mph', '1ib', '0', '2000TB'])('%j is refused', (written) =>
  expect(size().safeParse(written).success).toBe(false),
);
