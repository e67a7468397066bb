import { expect, test } from 'vitest';
import { ageOf, formatFigure, whenOf } from './format';

test.each([
  [61.54, '°C', '61.5 °C'],
  ['21.50', '°C', '21.5 °C'],
  ['1.10', undefined, '1.10'],
  ['unavailable', 'W', 'unavailable'],
  [0.00123, undefined, '0.00123'],
  [48_213, undefined, '48,213'],
  [1_234_567, undefined, '1.23M'],
  [0, 'bytes/s', '0 B/s'],
  [0.4, 'bytes/s', '0 B/s'],
  [999_999, 'bytes', '1 MB'],
  [3.2e22, 'bytes', '32,000,000 PB'],
  [12_400_000, 'bits/s', '12.4 Mbit/s'],
  [99.96, '%', '100 %'],
  [5400, 'seconds', '1.5 h'],
  [86_400 * 123, 'seconds', '123 d'],
  [false, undefined, 'No'],
  [null, 'bytes', '–'],
])('%j in %s is shown as %s', (value, unit, shown) => {
  expect(formatFigure({ value, unit }).join(' ').trim()).toBe(shown);
});

test('times are told in the fewest words', () => {
  const now = new Date(2026, 0, 5, 23, 0).getTime();
  expect(['2026-01-05', '2026-01-06', '2026-02-01'].map((at) => whenOf(at, now))).toEqual(['Today', 'Tue', 'Feb 1']);
  expect([-9, 59, 200, 7200].map((ago) => ageOf(new Date(now - ago * 1000).toJSON(), now))).toEqual([
    '1 s',
    '59 s',
    '3 min',
    '2 h',
  ]);
});
