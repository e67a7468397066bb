import fc from 'fast-check';
import { expect, test } from 'vitest';
import { property } from '@/test-support/property';
import { readMessage } from './frame-channel';
import { underPrefix } from './last-page';

property(
  'whatever a frame posts, the dashboard reads plain values or nothing',
  fc.property(fc.constantFrom('page', 'title', 'badge', 'key', 'other'), fc.anything(), (type, value) => {
    const message = readMessage({ type, href: value, title: value, count: value, combo: { key: value, ctrl: value } });
    const { combo = {}, ...rest } = (message ?? {}) as { combo?: object };
    for (const part of Object.values({ ...rest, ...combo })) expect(typeof part).toMatch(/^(string|number|boolean)$/);
  }),
);

test.each([
  ['http://nas:8100/a?b', '/proxy/app/a?b'],
  ['http://nas:8100/proxy/app/a', '/proxy/app/a'],
  ['http://nas:81001/a', 'http://nas:81001/a'],
])('%s is remembered as %s', (address, page) => expect(underPrefix('app', address, 'http://nas:8100')).toBe(page));
