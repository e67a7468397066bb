import { restoreRemarks } from '@/lib/config/api/backup';
import { anyText } from '@/lib/config/api/shapes';
import { adminRoute } from '../../../route-wrappers';
import { askedBy } from '../../asked-by';
import { tellLeftOut } from '../../left-out';

export const POST = adminRoute(
  {
    id: 'restoreSnapshot',
    tag: 'Backup',
    summary: 'Restore a snapshot, and reload',
    freshProof: true,
    params: { name: anyText },
    remarks: restoreRemarks,
    refusals: [409, 503],
  },
  async (call) => tellLeftOut(await (await call.backups()).restoreSnapshot(call.params.name, askedBy(call))),
);
