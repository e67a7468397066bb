import { groupsFor } from '@/app/_server/views';
import { GROUP } from '../_contract/entity';
import { adminRoute, userRoute } from '../route-wrappers';

export const GET = userRoute(GROUP.list, ({ identity, store }) => groupsFor(identity, store.snapshot));

export const POST = adminRoute(GROUP.create, ({ body, store }) => store.createGroup(body));
