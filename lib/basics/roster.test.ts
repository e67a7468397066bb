import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Roster } from './roster';

test('holds exactly those that have not left, in whatever order they leave', () => {
  const property = fc.property(fc.array(fc.nat(8), { size: 'medium' }), (turns) => {
    const roster = new Roster();
    const present = new Map();
    for (const name of turns) {
      present.get(name)?.();
      if (!present.delete(name)) present.set(name, roster.add(name));
      expect(roster.list().sort()).toEqual([...present.keys()].sort());
    }
  });
  fc.assert(property, { seed: 2026 });
});
