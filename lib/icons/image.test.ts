import { expect, test } from 'vitest';
import { MAX_ICON_BYTES } from '../config/dashboard/icon-files';
import { imageOf } from './image';

test.each([
  ['\x89PNG\r\n\x1a\n', 'png'],
  ['\xff\xd8\xff\xe0', 'jpg'],
  ['GIF89a', 'gif'],
  ['RIFF\n\0\0\0WEBPVP8', 'webp'],
  ['\0\0\0\x1cftypavif', 'avif'],
  ['\0\0\x01\0\x01\0', 'ico'],
  ['<svg\n/>', 'svg'],
  ['\xef\xbb\xbf<?xml version="1.0"?>\n<!-- a > b --><!DOCTYPE svg [<!ENTITY a "b">]>\n<svg>', 'svg'],
  ['<!DOCTYPE html><html><svg></svg>', undefined],
  ['<!-- <svg> -->'.repeat(400), undefined],
  [' GIF89a', undefined],
  ['', undefined],
  ['<svg>'.padEnd(MAX_ICON_BYTES + 1), undefined],
])('content decides the kind, case %#', (content, extension) => {
  expect(imageOf(Buffer.from(content, 'latin1'))?.extension).toBe(extension);
});
