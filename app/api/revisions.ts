import { overwrittenFields, revisionOf, type Overwritten } from '@/lib/config/api/revision';
import { Refusal } from '@/lib/config/refusal';
import type { Snapshot } from '@/lib/store/snapshot';
import type { Check } from '@/lib/store/store';
import type { Call } from './route-wrappers';

const STALE = 'This was changed elsewhere after you opened it, so nothing was saved.';

/**
 * The check that honours `If-Match`. A script sends the `ETag` of the whole thing. A form sends the revision of just
 * the fields that it writes, so that dragging an app does not spoil an edit of it.
 */
export function ifMatch(
  { request, body }: Pick<Call, 'request' | 'body'>,
  show: (snapshot: Snapshot) => object | undefined,
  overwritten: Overwritten = overwrittenFields,
): Check {
  // Proxies that compress mark a tag as weak.
  const tags = (request.headers.get('if-match') ?? '*').split(',').map((tag) => tag.trim().replace(/^W\//, ''));
  return (_, before) => {
    if (tags.includes('*')) return;
    const shown = show(before);
    const current = shown ? [revisionOf(shown), revisionOf(overwritten(shown, body))] : [];
    if (!current.some((revision) => tags.includes(revision))) throw new Refusal('stale', STALE);
  };
}
