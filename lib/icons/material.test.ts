import * as icons from '@mdi/js';
import { expect, test } from 'vitest';
import { MATERIAL_NAMES } from '../catalogue/foreign/font-awesome';
import { iconSchema } from '../config/values/icon';
import { bundledIcon, bundledNames } from './bundled';

test('a listed name gives its drawing', async () => {
  const names = await bundledNames('material');
  expect(names.length).toBeGreaterThan(7000);
  for (const name of names.filter((name, index) => index % 50 === 0 || /\d[a-z]/.test(name)))
    expect(await bundledIcon('material', name), name).toBeDefined();
  expect(String((await bundledIcon('material', 'numeric-1-box')).bytes)).toContain(`d="${icons.mdiNumeric1Box}"`);
  for (const name of ['no-such-icon', '', '../mdi']) expect(await bundledIcon('material', name)).toBeUndefined();
});

test('each stand-in for a Font Awesome glyph exists', async () => {
  const names = new Set(await bundledNames('material'));
  expect([...MATERIAL_NAMES.values()].filter((name) => !names.has(name))).toEqual([]);
});

test('a Material name that was stored as a Dashboard Icon is read as what it is', () => {
  expect(iconSchema.parse({ type: 'dashboard', name: 'mdi-nas' })).toEqual({ type: 'material', name: 'nas' });
});
