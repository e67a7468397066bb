import { expect, test } from 'vitest';
import { fileNameOf } from './file-name';

test.each([
  [undefined, '/files/a%20b.PDF?v=1', 'a b.PDF'],
  [undefined, '/files/100%', '100%.pdf'],
  ['inline', '/', 'document.pdf'],
  ['inline; filename=bill.pdf; size=1', '/x', 'bill.pdf'],
  ['inline; filename="a; \\"b\\".pdf"', '/x', 'a; "b".pdf'],
  [`inline; filename="e.pdf"; filename*=UTF-8''%C3%A9.pdf`, '/x', 'é.pdf'],
  ['inline; filename="\xc3\xa9.pdf"', '/x', 'é.pdf'],
  ['inline; filename="\xe9.pdf"', '/x', 'é.pdf'],
])('%s at %s is saved as %s', (disposition, target, name) => expect(fileNameOf(disposition, target)).toBe(name));
