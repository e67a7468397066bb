import { backupName, passphraseSchema } from '@/lib/config/api/backup';
import { FILE } from '../_contract/entry';
import { adminRoute } from '../route-wrappers';
import { askedBy } from './asked-by';

export const POST = adminRoute(
  {
    id: 'createBackup',
    tag: 'Backup',
    summary: 'Download a backup, encrypted if a passphrase is given',
    freshProof: true,
    body: passphraseSchema,
    answer: FILE,
    changesNothing: true,
  },
  async (call) => {
    const { passphrase } = call.input;
    const bytes = await (await call.backups()).create(passphrase);
    const name = backupName(passphrase !== '');
    call.audit.record({ event: 'backup.downloaded', ...askedBy(call), target: name });
    return new Response(new Uint8Array(bytes), {
      headers: { 'content-type': 'application/octet-stream', 'content-disposition': `attachment; filename="${name}"` },
    });
  },
);
