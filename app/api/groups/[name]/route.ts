import { groupKey } from '@/lib/config/entities/group';
import { noSuchGroup } from '@/lib/config/refusal';
import type { Snapshot } from '@/lib/store/snapshot';
import { ifMatch, withRevision } from '../../revisions';
import { adminRoute, noContent } from '../../route-wrappers';

const groupIn = ({ groups }: Snapshot, name: string) => groups.find((group) => groupKey(group.name) === groupKey(name));

export const GET = adminRoute<'name'>(({ params, store }) => {
  const group = groupIn(store.snapshot, params.name);
  if (!group) throw noSuchGroup(params.name);
  return withRevision(group);
});

export const PATCH = adminRoute<'name'>(async (call) => {
  const { name } = call.params;
  const isFresh = ifMatch(call, (snapshot) => groupIn(snapshot, name));
  return withRevision(await call.store.checked(isFresh).updateGroup(name, call.body));
});

export const DELETE = adminRoute<'name'>(({ params, store }) => store.deleteGroup(params.name).then(noContent));
