import * as z from 'zod';
import { accessEntry, accessQuerySchema } from '@/lib/config/api/access-log';
import { adminRoute } from '../../route-wrappers';

export const GET = adminRoute(
  {
    id: 'listRequests',
    tag: 'Sites',
    summary: 'Search the access log, newest first',
    query: accessQuerySchema,
    answer: z.array(accessEntry),
  },
  ({ traffic, query }) => traffic.accessLog.find(query),
);
