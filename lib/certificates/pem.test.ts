import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { rootCertificates } from 'node:tls';
import { expect, test } from 'vitest';
import { testFolder } from '@/test-support/store';
import { readPem } from './pem';

const [first, second] = rootCertificates;
const CHAIN = `${first}\n${second}\n`;

test.each([
  ['as UTF-16', Buffer.from(`\uFEFF${CHAIN.replaceAll('\n', '\r\n')}`, 'utf16le')],
  ['with CR', CHAIN.replaceAll('\n', '\r')],
  ['indented and double-spaced', CHAIN.replaceAll('\n', '\n\n  ')],
  ['joined without a line end', first + second],
])('a chain that was saved %s is read', async (_, content) => {
  const file = join(testFolder(), 'chain.pem');
  writeFileSync(file, content);
  expect(await readPem(file)).toBe(CHAIN);
});
