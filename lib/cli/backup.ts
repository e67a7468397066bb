import { stat, writeFile } from 'node:fs/promises';
import { basename, resolve } from 'node:path';
import { createBackup } from '../backup/create';
import { restoreOffline } from '../backup/offline';
import { isEncrypted } from '../backup/passphrase';
import { backupName, MAX_BACKUP_MEGABYTES, passphraseSchema } from '../config/api/backup';
import { readNamedFile } from '../config/file/bytes';
import { Refusal } from '../config/refusal';
import { validate } from '../config/validate';
import { requireDatabase } from '../store/offline/recovery';
import { askSecret } from './prompt';

/** `mullion backup [FILE]` */
export async function runBackup(folder: string, file: string | undefined, { encrypt = false }): Promise<void> {
  requireDatabase(folder);
  const given = process.env.MULLION_PASSPHRASE ?? (encrypt ? await askSecret('Passphrase: ', { twice: true }) : '');
  const { passphrase } = validate(passphraseSchema, { passphrase: given });
  if (encrypt && !passphrase) throw new Refusal('invalid', 'No passphrase was given, so nothing was written.');
  const isFolder = (await stat(file ?? '.').catch(() => undefined))?.isDirectory();
  const path = resolve(file ?? '.', isFolder ? backupName(passphrase !== '') : '');
  const bytes = await createBackup(folder, passphrase);
  await writeFile(path, bytes, { mode: 0o600, flag: 'wx', flush: true }).catch(({ code }: NodeJS.ErrnoException) => {
    throw new Refusal('unavailable', `Cannot write ${path}: ${code === 'EEXIST' ? 'it exists already' : code}.`);
  });
  console.log(`Wrote ${path}`);
  if (!passphrase) console.log('It holds your keys and is not encrypted. Keep it private, or use --encrypt.');
}

/** `mullion restore FILE` */
export async function runRestore(folder: string, file: string): Promise<void> {
  const bytes = await readNamedFile(file, 'backup', MAX_BACKUP_MEGABYTES);
  const passphrase =
    process.env.MULLION_PASSPHRASE ?? (isEncrypted(bytes) ? await askSecret('Passphrase: ', { twice: false }) : '');
  const by = { target: basename(file), detail: 'from the command line' };
  const { earlier, leftOut } = await restoreOffline(folder, { bytes, passphrase, by });
  console.log(`Restored ${file} into ${folder}. Start Mullion; everyone has to sign in again.`);
  for (const note of leftOut) console.log(note);
  if (earlier) console.log(`The earlier state is in ${earlier}`);
}
