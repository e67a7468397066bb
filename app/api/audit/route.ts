import * as z from 'zod';
import { auditEntry, auditQuerySchema } from '@/lib/config/api/audit';
import { adminRoute } from '../route-wrappers';

export const GET = adminRoute(
  {
    id: 'listAuditEntries',
    tag: 'Monitoring',
    summary: 'Search the audit log, newest first',
    query: auditQuerySchema,
    answer: z.array(auditEntry),
  },
  ({ audit, query }) => audit.list(query),
);
