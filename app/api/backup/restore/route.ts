import { unescape } from 'node:querystring';
import * as z from 'zod';
import { MAX_BACKUP_MEGABYTES, PASSPHRASE_HEADER, restoreRemarks } from '@/lib/config/api/backup';
import { anyText } from '@/lib/config/api/shapes';
import { adminRoute } from '../../route-wrappers';
import { askedBy } from '../asked-by';
import { tellLeftOut } from '../left-out';

export const POST = adminRoute(
  {
    id: 'restoreBackup',
    tag: 'Backup',
    summary: 'Restore a backup, and reload',
    freshProof: true,
    headers: z.object({ [PASSPHRASE_HEADER]: anyText.optional().describe('Percent-encoded') }),
    fileMegabytes: MAX_BACKUP_MEGABYTES,
    remarks: restoreRemarks,
    refusals: [409, 503],
  },
  async (call) => {
    const passphrase = unescape(call.request.headers.get(PASSPHRASE_HEADER) ?? '');
    const by = { ...askedBy(call), target: 'an uploaded file' };
    return tellLeftOut(await (await call.backups()).restore({ bytes: call.file, passphrase, by }));
  },
);
