import { readdir, stat } from 'node:fs/promises';
import { basename, dirname, join, resolve } from 'node:path';
import { MAX_IMPORT_BYTES, MAX_IMPORT_FILES, MAX_IMPORT_MEGABYTES } from '../../config/api/import';
import { readNamedFile } from '../../config/file/bytes';
import { Refusal } from '../../config/refusal';
import { liesUnder } from '../../config/values/local-path';
import { FORMATS } from '../formats';
import { GivenFile, type NamedBytes } from './given-file';
import { segmentMatches } from './includes';

const isFile = (path: string) =>
  stat(path).then(
    (found) => found.isFile(),
    () => false,
  );

async function filesAt(pattern: string): Promise<string[]> {
  const names = await readdir(dirname(pattern)).catch(() => []);
  const paths = names
    .filter((name) => segmentMatches(basename(pattern), name))
    .map((name) => join(dirname(pattern), name));
  const areFiles = await Promise.all(paths.map(isFile));
  return paths.filter((_, index) => areFiles[index]);
}

/**
 * Reads the named files, and what they include from their own folders and below. Someone else's file can so read nothing else.
 * One that the config file names `isOwn`, and may include from anywhere.
 */
export async function filesFromDisk(paths: string[], { isOwn = false } = {}): Promise<NamedBytes[]> {
  const found = new Map<string, NamedBytes>();
  let size = 0;

  async function take(path: string): Promise<GivenFile | undefined> {
    if (found.has(resolve(path))) return;
    const file = { name: path, bytes: await readNamedFile(path, 'file', MAX_IMPORT_MEGABYTES) };
    found.set(resolve(path), file);
    if (found.size > MAX_IMPORT_FILES || (size += file.bytes.length) > MAX_IMPORT_BYTES)
      throw new Refusal(
        'too_large',
        `An import takes at most ${MAX_IMPORT_FILES} files, of ${MAX_IMPORT_MEGABYTES} MB in all.`,
      );
    return new GivenFile(file);
  }

  for (const path of paths) {
    const root = await take(path);
    const { includesIn } = (root && FORMATS.find(({ includesIn, matches }) => includesIn && matches(root))) ?? {};
    const home = dirname(resolve(path));
    const waiting = root && includesIn ? [root] : [];
    for (const file of waiting) {
      // Caddy counts from the including file, and nginx from its main one.
      const patterns = [...new Set(includesIn?.(file))].flatMap((each) => [
        resolve(dirname(file.name), each),
        resolve(home, each),
      ]);
      for (const pattern of new Set(patterns.filter((each) => isOwn || liesUnder(each, home))))
        for (const included of await filesAt(pattern))
          waiting.push(...[await take(included)].filter((each) => each !== undefined));
    }
  }
  return [...found.values()];
}
