// A browser gives a dropped file's name and not its folder, so an include is matched by as much of its path as is known.
import { posix } from 'node:path';
import type { GivenFile } from './given-file';

const MOST_WILDCARDS = 4;

const isPattern = (path: string) => /[*?]/.test(path);

/** `*` and `?` as in a shell, where they pass over hidden files. */
export function segmentMatches(pattern: string, name: string): boolean {
  if (!isPattern(pattern)) return pattern === name;
  if (name.startsWith('.') || name.length > 255 || pattern.split('*').length > MOST_WILDCARDS) return false;
  const source = pattern
    .replace(/[^\w*?]/g, '\\$&')
    .replaceAll('?', '.')
    .replaceAll('*', '.*');
  return new RegExp(`^${source}$`).test(name);
}

const segmentsOf = (path: string) =>
  posix
    .normalize(path)
    .split('/')
    .filter((part) => !/^\.{0,2}$/.test(part))
    .reverse();

/** How many segments agree, counted from the end. */
function agreement(pattern: string, name: string): number {
  const [wanted, parts] = [segmentsOf(pattern), segmentsOf(name)];
  const differing = wanted.findIndex((segment, index) => !segmentMatches(segment, parts[index] ?? '.'));
  const length = differing < 0 ? wanted.length : differing;
  // A lone `*` would take any file of another folder.
  return isPattern(pattern) && length < Math.min(wanted.length, parts.length, 2) ? 0 : length;
}

function bestFor(pattern: string, files: GivenFile[]): GivenFile[] {
  const scores = files.map(({ name }) => agreement(pattern, name));
  const best = Math.max(1, ...scores);
  const found = files.filter((_, index) => scores[index] === best).sort((a, b) => (a.name < b.name ? -1 : 1));
  return isPattern(pattern) ? found : found.slice(0, 1);
}

/** Which of the given files each include stands for. */
export class Includes {
  private readonly named: Set<GivenFile>;
  private readonly included: Set<GivenFile>;

  /** `files` are those that could be included, and `patternsIn` finds what a file includes. */
  constructor(
    private readonly files: GivenFile[],
    patternsIn: (file: GivenFile) => string[],
  ) {
    const all = files.flatMap((from) =>
      [...new Set(patternsIn(from))].slice(0, 500).map((pattern) => ({ pattern, from })),
    );
    this.named = new Set(all.flatMap(({ pattern, from }) => (isPattern(pattern) ? [] : this.find(pattern, from))));
    this.included = new Set(all.flatMap(({ pattern, from }) => this.find(pattern, from)));
  }

  has(file: GivenFile): boolean {
    return this.included.has(file);
  }

  /** In the order of their names. Where its folder is not known, a file that some include names in full is a snippet, which no pattern takes. */
  find(pattern: string, from: GivenFile): GivenFile[] {
    const isSnippet = (file: GivenFile) => isPattern(pattern) && !file.name.includes('/') && this.named.has(file);
    return bestFor(
      pattern,
      this.files.filter((file) => file !== from && !isSnippet(file)),
    );
  }
}
