import { hkdfSync, randomBytes } from 'node:crypto';
import { chmod, readFile, rename, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { Refusal } from '../../config/refusal';

const KEY_BYTES = 32;

export const keyFileIn = (dataFolder: string): string => join(dataFolder, 'secret.key');

export const refuseKeyFile = (file: string, problem: string): Refusal =>
  new Refusal(
    'unavailable',
    `The key file ${file} ${problem}. Put back the one that was made with this database. If it is lost, "mullion forget-secrets" keeps all but the secrets.`,
  );

/** Written under another name first, so that a crash never leaves half a key. */
async function createKeyFile(file: string): Promise<string> {
  const text = `${randomBytes(KEY_BYTES).toString('hex')}\n`;
  await writeFile(`${file}.new`, text, { mode: 0o600, flush: true });
  await rename(`${file}.new`, file);
  return text;
}

/** Gives a function that derives a separate key for each purpose. A missing file is made, unless `isNeeded`. */
export async function loadKeyFile(file: string, isNeeded: boolean): Promise<(purpose: string) => Buffer> {
  const text = await readFile(file, 'utf8').catch(({ code }: NodeJS.ErrnoException) => {
    if (code === 'ENOENT' && !isNeeded) return createKeyFile(file);
    throw refuseKeyFile(file, code === 'ENOENT' ? 'is missing' : `cannot be read (${code})`);
  });
  const key = Buffer.from(text.trim(), 'hex');
  if (key.length !== KEY_BYTES) throw refuseKeyFile(file, 'is damaged');
  // A restored copy often has a wider mode. One that is mounted read-only has to stay as it is.
  await chmod(file, 0o600).catch(() => {});
  return (purpose) => Buffer.from(hkdfSync('sha256', key, '', purpose, KEY_BYTES));
}
