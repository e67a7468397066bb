import { unescape } from 'node:querystring';
import { MAX_BACKUP_MEGABYTES, PASSPHRASE_HEADER } from '@/lib/config/api/backup';
import { readBytes } from '../../read-body';
import { adminRoute, noContent, requireFreshProof } from '../../route-wrappers';
import { askedBy } from '../asked-by';

export const POST = adminRoute(
  async (call) => {
    const bytes = await readBytes(call.request, MAX_BACKUP_MEGABYTES);
    requireFreshProof(call);
    const passphrase = unescape(call.request.headers.get(PASSPHRASE_HEADER) ?? '');
    await (await call.backups()).restore({ bytes, passphrase, by: { ...askedBy(call), target: 'an uploaded file' } });
    return noContent();
  },
  { rawBody: true },
);
