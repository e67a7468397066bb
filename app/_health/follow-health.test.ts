import { expect, test } from 'vitest';
import { withNews } from './follow-health';

test('a late result does not bring back an app that is no longer checked', () => {
  const known = { kept: { status: 'unknown' }, quiet: { status: 'down' } };
  const news = { kept: { status: 'up' }, gone: { status: 'up' } };
  expect(withNews(known, news)).toEqual({ kept: { status: 'up' }, quiet: { status: 'down' } });
});
