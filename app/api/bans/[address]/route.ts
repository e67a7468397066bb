import { anyText } from '@/lib/config/api/shapes';
import { adminRoute } from '../../route-wrappers';

export const DELETE = adminRoute(
  { id: 'liftBan', tag: 'Bans', summary: 'Lift the ban on an address', params: { address: anyText } },
  ({ bans, params }) => bans.blocklist.lift(params.address),
);
