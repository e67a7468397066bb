// Finds things in a site's root, and nothing outside it.
import type { Stats } from 'node:fs';
import { realpath, stat } from 'node:fs/promises';
import { liesUnder } from '../../config/values/local-path';

export interface Entry {
  /** As the visitor named it, from the root on. */
  name: string;
  /** With its links followed. */
  file: string;
  stats: Stats;
}

/** Where a root may be. */
export interface Bounds {
  localPaths: readonly string[];
  dataFolder: string;
}

const nothing = () => undefined;

/** `.well-known` is meant to be served. */
const isHidden = (segment: string) => segment.startsWith('.') && segment !== '.well-known';

/** The names in a path. Undefined for one that no file may have. */
export function segmentsOf(path: string): string[] | undefined {
  try {
    const segments = decodeURIComponent(path).split('/').filter(Boolean);
    return segments.some((segment) => /[\0\\]|^\.\.?$/.test(segment)) ? undefined : segments;
  } catch {
    return undefined;
  }
}

export class Folder {
  private constructor(
    readonly root: string,
    private readonly dataFolder: string,
  ) {}

  /** Gives the cause if it cannot be served. A root that is a link may be switched to a new release at any time. */
  static async open(written: string, { localPaths, dataFolder }: Bounds): Promise<Folder | string> {
    const [root, data, ...allowed] = await Promise.all(
      [written, dataFolder, ...localPaths].map((path) => realpath(path).catch(nothing)),
    );
    if (!root) return `The folder ${written} does not exist, or may not be read.`;
    if (!allowed.some((folder) => folder && liesUnder(root, folder)))
      return `The folder ${written} is not under server.local_paths.`;
    return new Folder(root, data ?? dataFolder);
  }

  /** A file or a folder. A link counts only if it leads to one that could be asked for by its own name. */
  async find(segments: string[]): Promise<Entry | undefined> {
    const name = segments.map((segment) => `/${segment}`).join('');
    const file = segments.some(isHidden) ? undefined : await realpath(this.root + name).catch(nothing);
    if (!file || !liesUnder(file, this.root) || liesUnder(file, this.dataFolder)) return undefined;
    if (file.slice(this.root.length).split('/').some(isHidden)) return undefined;
    const stats = await stat(file).catch(nothing);
    return stats && (stats.isFile() || stats.isDirectory()) ? { name, file, stats } : undefined;
  }

  async findFile(segments: string[]): Promise<Entry | undefined> {
    const entry = await this.find(segments);
    return entry?.stats.isFile() ? entry : undefined;
  }
}
