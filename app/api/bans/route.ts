import * as z from 'zod';
import { banQuerySchema, listedBan } from '@/lib/config/api/bans';
import { adminRoute } from '../route-wrappers';

export const GET = adminRoute(
  {
    id: 'listBans',
    tag: 'Bans',
    summary: 'List Mullion’s own bans, newest first',
    query: banQuerySchema,
    answer: z.array(listedBan),
  },
  ({ bans, query }) => bans.blocklist.list(query),
);
