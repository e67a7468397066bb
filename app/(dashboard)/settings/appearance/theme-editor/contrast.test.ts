import { expect, test } from 'vitest';
import { contrastOf } from './contrast';

test.each([
  ['#000000', '#ffffff', 21],
  ['#ffffff', '#767676', 4.54],
  ['#777777', '#ffffff', 4.48],
  ['#0000ff', '#ffffff', 8.59],
  ['#123456', '#123456', 1],
])('%s on %s has a contrast of %d', (text, surface, ratio) => expect(contrastOf(text, surface)).toBeCloseTo(ratio));
