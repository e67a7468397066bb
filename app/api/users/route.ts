import { publicUser } from '@/lib/config';
import { USER } from '../_contract/entity';
import { adminRoute } from '../route-wrappers';
import { userChanges } from './user-changes';

export const GET = adminRoute(USER.list, ({ store }) => [...store.snapshot.users.values()].map(publicUser));

export const POST = adminRoute(USER.create, async (call) =>
  publicUser(await call.store.createUser(await userChanges(call))),
);
