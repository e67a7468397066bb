import fc from 'fast-check';
import { expect, test } from 'vitest';
import { property, soupOf, takesLinearTime } from '@/test-support/property';
import { createAddressReplacer, DataRewriter, fillBasePaths } from './data';
import { cuts, inChunks, mount, ORIGIN, P } from '@/test-support/rewriting';

const replace = createAddressReplacer(mount, ORIGIN);

test.each([
  ['{"a":"http://nas:8989/x"}', `{"a":"${ORIGIN}${P}/x"}`],
  ['"http:\\/\\/nas:8989\\/x"', `"${`${ORIGIN}${P}/x`.replaceAll('/', '\\/')}"`],
  ['<a>ws://nas:8989</a>', `<a>ws://dash.test:8080${P}</a>`],
  [`http://nas:8989${P}/x`, `${ORIGIN}${P}/x`],
])('%s → %s', (text, replaced) => expect(replace(text)).toBe(replaced));

test.each(['{"key":"/library/1"}', 'http://nas:89891/x', 'http://nas:8989@other.test', 'nas:8989'])(
  'leaves %s alone',
  (text) => expect(replace(text)).toBe(text),
);

test('fills in empty base paths only', () => {
  expect(fillBasePaths('{"urlBase": "","myurlBase":"","a":"\\"urlBase\\":\\"\\""}<UrlBase></UrlBase>', P)).toBe(
    `{"urlBase": "${P}","myurlBase":"","a":"\\"urlBase\\":\\"\\""}<UrlBase>${P}</UrlBase>`,
  );
});

const PARTS = ['http://nas:8989', '/x', '1', ',', '"', '<a>', '\n', P, `<b>${'y'.repeat(300)}</b>`];

property(
  'the output does not depend on chunk boundaries',
  fc.property(soupOf(...PARTS), cuts, (text, sizes) => {
    expect(inChunks(new DataRewriter(replace), text, sizes)).toBe(replace(text));
  }),
);

takesLinearTime('replacing addresses', PARTS, (text) => inChunks(new DataRewriter(replace), text, [4096]));
