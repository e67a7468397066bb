import fc from 'fast-check';
import { expect, test } from 'vitest';
import { property } from '@/test-support/property';
import { afterShowing, type OpenFrames } from './open-frames';

const NONE: OpenFrames = { mounted: [], recent: [] };

test('the least recently shown frame is closed, not the oldest', () => {
  const frames = ['a', 'b', 'a', 'c'].reduce((open, slug) => afterShowing(open, [slug], 2), NONE);
  expect(frames.mounted).toEqual(['a', 'c']);
});

const views = fc.array(fc.shuffledSubarray([...'abcdef'], { maxLength: 2 }));

property(
  'what is shown is mounted, the limit holds, and no frame ever moves',
  fc.property(views, fc.nat(4), (steps, limit) => {
    let frames = NONE;
    for (const shown of steps) {
      const next = afterShowing(frames, shown, limit);
      const survivors = frames.mounted.filter((slug) => next.mounted.includes(slug));
      expect(next.mounted.slice(0, survivors.length)).toEqual(survivors);
      expect(next.mounted).toEqual(expect.arrayContaining(shown));
      if (limit) expect(next.mounted.length).toBeLessThanOrEqual(Math.max(limit, shown.length));
      frames = next;
    }
  }),
  100,
);
