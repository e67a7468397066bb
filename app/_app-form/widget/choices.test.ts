import { search } from '@jmespath-community/jmespath';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { property } from '@/test-support/property';
import { choicesIn } from './choices';

test('values are named by their keys, and lists are counted', () => {
  expect(choicesIn({ 'hot water': [{ freeBytes: 5 }] })).toEqual([
    { expression: 'length("hot water")', label: 'Hot water', shown: 'how many there are' },
    { expression: '"hot water"[0].freeBytes', label: 'Free bytes', shown: '5' },
  ]);
});

property(
  'each choice leads to the value that it shows',
  fc.property(fc.json({ maxDepth: 3 }), (text) => {
    const answer = JSON.parse(text);
    for (const { expression, shown } of choicesIn(answer)) {
      const found = search(answer, expression);
      if (shown === 'how many there are') expect(found).toBeTypeOf('number');
      else expect(JSON.stringify(found)).toBe(shown);
    }
  }),
);
