import { banSummary } from '@/lib/config/api/bans';
import { adminRoute } from '../../route-wrappers';

export const GET = adminRoute(
  {
    id: 'getBanSummary',
    tag: 'Bans',
    summary: 'Count the bans, and tell whether CrowdSec answers',
    answer: banSummary,
  },
  ({ bans }) => bans.blocklist.summary(),
);
