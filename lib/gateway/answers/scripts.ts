// Which file of a root is run for a path. Only one that exists ever is, so `/photo.jpg/x.php` runs nothing.
import { basename } from 'node:path';
import type { Entry, Folder } from './folder';

export interface Script extends Entry {
  /** The names that follow the script's own. */
  rest: string[];
}

const USUAL = ['.php', '.cgi'];
/** On some mounts every file is executable, pictures too. */
const MAY_BE_A_PROGRAM = /^[^.]+(?:\.(?:sh|pl|py|rb))?$/i;
/** Code that is not run here, and editors' copies of code that is. It may hold passwords. */
const SOURCE = /\.(?:php\d*|phtml|phar|inc|cgi)(?:$|[.~])/i;
const MOST_DEPTH = 32;

export class Scripts {
  constructor(
    private readonly folder: Folder,
    private readonly endings: string[] | undefined,
  ) {}

  isNamedAsOne(name: string): boolean {
    return (this.endings ?? USUAL).some((ending) => name.toLowerCase().endsWith(ending));
  }

  /** Neither a script nor anything like one is ever sent as it is, under whichever name. */
  isSecret({ name, file }: Entry): boolean {
    return [name, file].some((path) => this.isNamedAsOne(path) || SOURCE.test(basename(path)));
  }

  /** The script that the path names, or that it leads through. */
  async along(segments: string[]): Promise<Script | undefined> {
    for (let depth = 1; depth <= Math.min(segments.length, MOST_DEPTH); depth++) {
      const entry = await this.folder.find(segments.slice(0, depth));
      if (entry?.stats.isDirectory()) continue;
      return entry && this.isOne(entry) ? { ...entry, rest: segments.slice(depth) } : undefined;
    }
    return undefined;
  }

  async indexOf(segments: string[]): Promise<Script | undefined> {
    for (const ending of this.endings ?? USUAL) {
      const entry = await this.folder.findFile([...segments, `index${ending}`]);
      if (entry) return { ...entry, rest: [] };
    }
    return undefined;
  }

  private isOne({ name, stats }: Entry): boolean {
    const isProgram = !this.endings && (stats.mode & 0o111) !== 0 && MAY_BE_A_PROGRAM.test(basename(name));
    return isProgram || this.isNamedAsOne(name);
  }
}
