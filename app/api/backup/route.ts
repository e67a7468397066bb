import { backupName, passphraseSchema } from '@/lib/config/api/backup';
import { validate } from '@/lib/config/validate';
import { adminRoute, requireFreshProof } from '../route-wrappers';
import { askedBy } from './asked-by';

export const POST = adminRoute(
  async (call) => {
    requireFreshProof(call);
    const { passphrase } = validate(passphraseSchema, call.body);
    const bytes = await (await call.backups()).create(passphrase);
    const name = backupName(passphrase !== '');
    call.audit.record({ event: 'backup.downloaded', ...askedBy(call), target: name });
    return new Response(new Uint8Array(bytes), {
      headers: { 'content-type': 'application/octet-stream', 'content-disposition': `attachment; filename="${name}"` },
    });
  },
  { changesNothing: true },
);
