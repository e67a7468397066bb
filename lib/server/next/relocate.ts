import { createHash } from 'node:crypto';
import { existsSync } from 'node:fs';
import { mkdir, readdir, readFile, rename, rm, stat, symlink, writeFile } from 'node:fs/promises';
import { createRequire } from 'node:module';
import { join, relative } from 'node:path';
import { packageRoot } from '../../basics/package-root';

const BUILD = join(packageRoot, '.next');
const NOT_SERVED = /^(?:cache|dev|build|types|trace)$|\.(?:map|nft\.json)$/;

/** For each file of the build, the byte offsets at which the base path belongs. `scripts/lib/base-path.js` finds them. */
type Slots = Record<string, number[]>;

async function fillSlots(file: string, offsets: number[], basePath: string): Promise<void> {
  const content = await readFile(file, 'latin1');
  const pieces = [0, ...offsets].map((start, index) => content.slice(start, offsets[index]));
  await writeFile(file, pieces.join(basePath), 'latin1');
}

/** Unlike `cp`, this leaves the modes behind: a copy of a read-only package could be neither filled in nor removed. */
async function copy(from: string, to: string): Promise<void> {
  if (NOT_SERVED.test(relative(BUILD, from))) return;
  if (!(await stat(from)).isDirectory()) return writeFile(to, await readFile(from));
  await mkdir(to);
  for (const name of await readdir(from)) await copy(join(from, name), join(to, name));
}

async function copyBuild(folder: string, basePath: string): Promise<void> {
  await mkdir(folder, { recursive: true });
  for (const name of ['.next', 'package.json', 'next.config.js', 'public'])
    await copy(join(packageRoot, name), join(folder, name));
  const modules = join(createRequire(import.meta.url).resolve('next/package.json'), '..', '..');
  await symlink(modules, join(folder, 'node_modules'), 'junction');

  const slots = JSON.parse(await readFile(join(BUILD, 'base-path-slots.json'), 'utf8')) as Slots;
  for (const [file, offsets] of Object.entries(slots)) await fillSlots(join(folder, '.next', file), offsets, basePath);
}

/**
 * Next fixes its base path when it builds. This gives a folder to run it from, with a copy of the build that has ours
 * written in. The copy is in the data folder, since the package's own may be read-only, and is kept for the next start.
 */
export async function relocateBuild(dataFolder: string, basePath: string): Promise<string> {
  const source = [packageRoot, await readFile(join(BUILD, 'BUILD_ID'), 'utf8'), basePath].join('\0');
  const copies = join(dataFolder, 'dashboard');
  const folder = join(copies, createHash('sha256').update(source).digest('hex').slice(0, 16));
  // Looking through the link also notices a restored backup that has lost it.
  if (existsSync(join(folder, 'node_modules', 'next'))) return folder;

  await rm(copies, { recursive: true, force: true });
  const unfinished = join(copies, 'unfinished');
  await copyBuild(unfinished, basePath);
  await rename(unfinished, folder);
  return folder;
}
