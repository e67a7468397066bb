import * as z from 'zod';
import { fields } from '../values/fields';
import { anyText, count, texts, time } from './shapes';

/** For the file, and for what it unpacks to. */
export const MAX_BACKUP_MEGABYTES = 256;
export const MAX_BACKUP_BYTES = MAX_BACKUP_MEGABYTES * 1024 * 1024;

/** An upload's body is the file, so its passphrase comes in this header, percent-encoded. */
export const PASSPHRASE_HEADER = 'x-mullion-passphrase';

/** An empty passphrase is none. */
export const passphraseSchema = fields({
  passphrase: z.string('must be text').max(256, 'must be at most 256 characters').default(''),
});

export const backupName = (isEncrypted: boolean): string =>
  `mullion-${new Date().toISOString().replace(/[-:]|\.\d+/g, '')}.tar.gz${isEncrypted ? '.age' : ''}`;

export const snapshotAnswer = z.object({
  name: anyText,
  reason: anyText.describe('`daily`, or what it was taken before, such as `import`'),
  at: time,
  bytes: count,
});

export const restoreRemarks = z.object({ left_out: texts.describe('A sentence on each thing that was not restored') });
