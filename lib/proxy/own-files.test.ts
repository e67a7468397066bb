import { writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { expect, test } from 'vitest';
import { bundles } from '@/scripts/lib/bundles.js';
import { testFolder } from '@/test-support/store';
import { hashOfBundles } from './own-files';

test('a change in any bundle gives a new version, so that nothing rewritten by the old code is served', () => {
  const folder = testFolder();
  // The PDF viewer, in a folder of its own, rewrites nothing.
  const files = bundles
    .filter(({ outdir }) => outdir === 'dist')
    .flatMap(({ entryPoints }) => Object.keys(entryPoints))
    .map((name) => join(folder, `${name}.js`));
  for (const file of files) writeFileSync(file, basename(file));
  const versions = [hashOfBundles(folder)];
  for (const file of files) {
    writeFileSync(file, 'changed');
    versions.push(hashOfBundles(folder));
  }
  expect(new Set(versions).size).toBe(files.length + 1);
  expect(hashOfBundles(folder)).toBe(versions.at(-1));
});
