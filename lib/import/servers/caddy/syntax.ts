import type { GivenFile } from '../../reading/given-file';
import { placeIn, Unreadable } from '../../reading/intake';
import type { Place } from '../../source';

export interface Directive {
  words: string[];
  /** The places among `words` of those that stood in quotes. */
  quoted: number[];
  block?: Directive[];
  file: GivenFile;
  line: number;
}

export const MAX_DEPTH = 32;

export const placeOf = ({ file, line }: Pick<Directive, 'file' | 'line'>): Place => placeIn(file, line);

/** Only a directive's name is ever shown, since its arguments may be secrets. */
export const nameOf = ({ words: [name = ''] }: Directive): string =>
  /^[a-z][a-z\d_]{0,29}$/.test(name) ? name : 'a directive';

/** The lines of a directive's block that begin with one of the names. */
export const optionsOf = ({ block = [] }: Pick<Directive, 'block'>, ...names: string[]): Directive[] =>
  block.filter(({ words: [name = ''] }) => names.includes(name));

export const argumentsOf = (directive: Pick<Directive, 'block'>, ...names: string[]): string[] =>
  optionsOf(directive, ...names).flatMap(({ words }) => words.slice(1));

/** These directives and all inside them. */
export const allIn = (directives: Directive[] = []): Directive[] =>
  directives.flatMap((directive) => [directive, ...allIn(directive.block)]);

/** A comment, a heredoc, two kinds of quotes, a line that goes on, a line's end, and a word, whose `{$NAME:default}` may hold spaces. */
const TOKEN =
  /#.*|<<([\w-]+)\n([^]*?)(?:^([ \t]*)\1|$(?![^]))|"[^"\\]*(?:\\[^][^"\\]*)*"|`[^`]*`|\\\n|\n|(?:\{\$\w{1,100}:[^{}\n]{0,500}\}|\S){1,4096}\S*/gm;

function quotedText([token, marker, body = '', indent = '']: RegExpMatchArray): string | undefined {
  if (marker)
    return body.replace(/^.*/gm, (line) => line.slice(line.startsWith(indent) ? indent.length : 0)).replace(/\n$/, '');
  if (token.length < 2 || token[0] !== token.at(-1)) return undefined;
  if (token[0] === '`') return token.slice(1, -1);
  return token[0] === '"' ? token.slice(1, -1).replaceAll('\\"', '"') : undefined;
}

/** A comma carries a list of addresses on to the next line, and no directive's arguments. */
const goesOn = ({ words }: Directive) => words.at(-1)?.endsWith(',') && /[.:,{]/.test(words[0]?.slice(0, 300) ?? '');

/** A Caddyfile is lines of words, each of which may open a block of more such lines. */
export function parseCaddyfile(text: string, file: GivenFile): Directive[] {
  const top: Directive[] = [];
  const open: Directive[] = [];
  let current: Directive | undefined;
  let line = 1;
  for (const match of text.replaceAll('\r\n', '\n').matchAll(TOKEN)) {
    const [token] = match;
    if (token === '\n') {
      if (current && !goesOn(current)) current = undefined;
    } else if (token === '}') {
      if (!open.pop()) throw new Unreadable('this } closes nothing', placeIn(file, line));
      current = undefined;
    } else if (!token.startsWith('#') && token !== '\\\n') {
      const siblings = open.at(-1)?.block ?? top;
      const last = siblings.at(-1);
      // A brace may stand on the line after its addresses.
      if (token === '{' && last && !last.block && last.words[0] !== 'import') current ??= last;
      if (!current) siblings.push((current = { words: [], quoted: [], file, line }));
      if (token === '{') {
        current.block = [];
        if (open.push(current) > MAX_DEPTH)
          throw new Unreadable(`blocks nest more than ${MAX_DEPTH} levels deep`, placeIn(file, line));
        current = undefined;
      } else {
        const inner = quotedText(match);
        if (inner !== undefined) current.quoted.push(current.words.length);
        current.words.push(inner ?? token);
      }
    }
    line += token.split('\n').length - 1;
  }
  if (open[0]) throw new Unreadable('this { is never closed', placeOf(open[0]));
  return top;
}
