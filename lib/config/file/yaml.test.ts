import fc from 'fast-check';
import { expect } from 'vitest';
import { parseDocument, stringify } from 'yaml';
import { property } from '@/test-support/property';
import { parseYaml } from './yaml';

const key = fc.oneof(fc.constantFrom('a', 'b', '__proto__', 'toString', '', '1.0', 'x: #y'), fc.string());
const { tree } = fc.letrec((tie) => ({
  tree: fc.oneof(
    { maxDepth: 3 },
    fc.option(fc.string({ unit: fc.constantFrom(...'a1 \n\t#:-"\'&*é') })),
    fc.array(tie('tree'), { maxLength: 3 }),
    fc.dictionary(key, tie('tree'), { maxKeys: 3 }),
  ),
}));

property(
  'values, aliases and merges are read as the library itself reads them',
  fc.property(tree, tree, fc.constantFrom('block', 'flow'), (shared, other, style) => {
    const body = stringify(
      { base: { shared, other }, again: [shared] },
      { collectionStyle: 'any', flow: style === 'flow' },
    );
    const text = `first: &first { a: x, b: y }\nrest: &rest\n${body.replace(/^/gm, '  ')}\nall: { b: z, <<: [*first, *rest, { a: w }] }`;
    const library = parseDocument(text, { schema: 'failsafe', customTags: ['null'], merge: true });
    const { value, faults } = parseYaml(text);
    expect(faults.length > 0).toBe(library.errors.length > 0);
    if (faults.length === 0) expect(JSON.stringify(value)).toBe(JSON.stringify(library.toJS()));
  }),
  50,
);
