// Which of a data folder's files belong in a backup.
import { mkdir, mkdtemp, readdir, readFile, rm, stat, writeFile } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { Refusal } from '../config/refusal';

/** Contents by path, with `/` between folders. */
export type Files = Map<string, Buffer>;

export const DATABASE = 'mullion.db';
export const KEY = 'secret.key';
export const SCRATCH_PREFIX = '.scratch-';
const FILES = [KEY, 'discovery.json'];
const FOLDERS = ['icons', 'ca', 'acme'];

export const refuseBackup = (problem: string) => new Refusal('invalid', `The backup ${problem}. Nothing was changed.`);

const isFileName = (name: string) => /^[^.\\\p{Cc}][^\\\p{Cc}]*$/u.test(name) && Buffer.byteLength(name) <= 255;

export function belongsInBackup(path: string): boolean {
  const [top = '', ...rest] = path.split('/');
  if (rest.length === 0) return top === DATABASE || FILES.includes(top);
  return FOLDERS.includes(top) && rest.every(isFileName);
}

/** The kinds of file that Mullion itself keeps in those folders. */
const OWN_KINDS = [
  /^icons\/[^/]+\.(png|jpe?g|gif|webp|avif|ico|svg)$/i,
  /^ca\/(issued\/)?[^/]+\.(crt|key|pem)$/,
  /^acme\/([\da-f]{16}\/)?[^/]+\.(json|key|pem)$/,
];

/** A restore neither brings nor replaces any other file, which may be a script that the DNS hook runs. */
const isOwnFile = (path: string): boolean => !path.includes('/') || OWN_KINDS.some((kind) => kind.test(path));

export function ignoreMissing(error: NodeJS.ErrnoException): undefined {
  if (error.code !== 'ENOENT') throw error;
}

/** All but the database, which cannot be read like a file while it is open. */
export async function readFiles(folder: string): Promise<Files> {
  const paths = [...FILES];
  for (const top of FOLDERS) {
    const names = await readdir(join(folder, top), { recursive: true }).catch(ignoreMissing);
    for (const name of names ?? []) paths.push(`${top}/${name.replaceAll('\\', '/')}`);
  }
  const files: Files = new Map();
  for (const path of paths.filter(belongsInBackup)) {
    const file = join(folder, path);
    const isFile = (await stat(file).catch(ignoreMissing))?.isFile();
    const bytes = isFile && (await readFile(file).catch(ignoreMissing));
    if (bytes) files.set(path, bytes);
  }
  return files;
}

export const ownFilesOf = (files: Files): Files => new Map([...files].filter(([path]) => isOwnFile(path)));

export async function writeFiles(folder: string, files: Iterable<[string, Buffer]>): Promise<void> {
  for (const [path, bytes] of files) {
    await mkdir(dirname(join(folder, path)), { recursive: true, mode: 0o700 });
    await writeFile(join(folder, path), bytes, { mode: 0o600, flush: true });
  }
}

/** Lends a private folder on the data folder's own disk, so that secrets stay there and a rename is atomic. */
export async function withScratch<Result>(dataFolder: string, work: (scratch: string) => Promise<Result>) {
  const scratch = await mkdtemp(join(dataFolder, SCRATCH_PREFIX));
  try {
    return await work(scratch);
  } finally {
    await rm(scratch, { recursive: true, force: true });
  }
}
