import { anyText } from '@/lib/config/api/shapes';
import { adminRoute } from '../../../route-wrappers';
import { askedBy } from '../../asked-by';

export const POST = adminRoute(
  {
    id: 'restoreSnapshot',
    tag: 'Backup',
    summary: 'Restore a snapshot, and reload',
    freshProof: true,
    params: { name: anyText },
    refusals: [409, 503],
  },
  async (call) => (await call.backups()).restoreSnapshot(call.params.name, askedBy(call)),
);
