import * as z from 'zod';
import { logEntry } from '@/lib/config/api/log';
import { adminRoute } from '../route-wrappers';

export const GET = adminRoute(
  {
    id: 'listLogEntries',
    tag: 'Monitoring',
    summary: "Read the server's recent log, newest first",
    answer: z.array(logEntry),
  },
  ({ recentLog }) => recentLog.entries(),
);
