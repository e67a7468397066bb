import { mkdir, readdir, readFile, rename, rm, stat, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { oneAtATime } from './one-at-a-time';

export interface FolderLimits {
  files: number;
  bytes: number;
}

/** A folder for a cache. A file is there whole or not at all, and beyond the limits the oldest go. */
export class BoundedFolder {
  private readonly inTurn = oneAtATime();

  constructor(
    private readonly path: string,
    private readonly limits: FolderLimits,
  ) {}

  async read(name: string): Promise<{ bytes: Buffer; ageMs: number } | undefined> {
    const file = join(this.path, name);
    const [bytes, stats] = await Promise.all([readFile(file), stat(file)]).catch(() => []);
    return bytes && stats && { bytes, ageMs: Date.now() - stats.mtimeMs };
  }

  write(name: string, bytes: Buffer): Promise<void> {
    const file = join(this.path, name);
    return this.inTurn(async () => {
      await mkdir(this.path, { recursive: true, mode: 0o700 });
      try {
        await writeFile(`${file}.part`, bytes, { flush: true });
        await rename(`${file}.part`, file);
      } catch (error) {
        // On a full disk, the room is needed for saves.
        await rm(`${file}.part`, { force: true });
        throw error;
      }
      await this.dropOldest();
    });
  }

  private async dropOldest(): Promise<void> {
    const paths = (await readdir(this.path)).map((name) => join(this.path, name));
    const files = await Promise.all(paths.map(async (path) => ({ path, ...(await stat(path)) })));
    let total = 0;
    for (const [index, { path, size }] of files.sort((a, b) => b.mtimeMs - a.mtimeMs).entries()) {
      total += size;
      if (index >= this.limits.files || total > this.limits.bytes) await rm(path, { force: true });
    }
  }
}
