import * as z from 'zod';
import { snapshotAnswer } from '@/lib/config/api/backup';
import { adminRoute } from '../../route-wrappers';

export const GET = adminRoute(
  {
    id: 'listSnapshots',
    tag: 'Backup',
    summary: 'List the snapshots, newest first',
    answer: z.array(snapshotAnswer),
    refusals: [503],
  },
  async ({ backups }) => (await backups()).snapshots(),
);
