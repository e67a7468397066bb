import { unescape } from 'node:querystring';
import * as z from 'zod';
import { MAX_BACKUP_MEGABYTES, PASSPHRASE_HEADER } from '@/lib/config/api/backup';
import { anyText } from '@/lib/config/api/shapes';
import { adminRoute } from '../../route-wrappers';
import { askedBy } from '../asked-by';

export const POST = adminRoute(
  {
    id: 'restoreBackup',
    tag: 'Backup',
    summary: 'Restore a backup, and reload',
    freshProof: true,
    headers: z.object({ [PASSPHRASE_HEADER]: anyText.optional().describe('Percent-encoded') }),
    fileMegabytes: MAX_BACKUP_MEGABYTES,
    refusals: [409, 503],
  },
  async (call) => {
    const passphrase = unescape(call.request.headers.get(PASSPHRASE_HEADER) ?? '');
    await (
      await call.backups()
    ).restore({ bytes: call.file, passphrase, by: { ...askedBy(call), target: 'an uploaded file' } });
  },
);
