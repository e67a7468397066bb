import { groupKey } from '@/lib/config/entities/group';
import { noSuchGroup } from '@/lib/config/refusal';
import type { Snapshot } from '@/lib/store/snapshot';
import { GROUP } from '../../_contract/entity';
import { ifMatch } from '../../revisions';
import { adminRoute } from '../../route-wrappers';

const groupIn = ({ groups }: Snapshot, name: string) => groups.find((group) => groupKey(group.name) === groupKey(name));

export const GET = adminRoute(GROUP.read, ({ params, store }) => {
  const group = groupIn(store.snapshot, params.name);
  if (!group) throw noSuchGroup(params.name);
  return group;
});

export const PATCH = adminRoute(GROUP.update, (call) => {
  const { name } = call.params;
  return call.store.checked(ifMatch(call, (snapshot) => groupIn(snapshot, name))).updateGroup(name, call.body);
});

export const DELETE = adminRoute(GROUP.remove, ({ params, store }) => store.deleteGroup(params.name));
