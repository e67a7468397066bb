import { Unreadable } from '../../reading/intake';

const refuseLine = (line: number, cause: string) => new Unreadable(cause, { line });

export interface Directive {
  words: string[];
  line: number;
  block?: Directive[];
}

const MAX_DEPTH = 32;
/** A comment, a heredoc, two kinds of quotes, a line that goes on, a line's end, a word. */
const TOKEN = /#.*|<<([\w-]+)(?=\n)[^]*?(?:\n[ \t]*\1|$)|"[^"\\]*(?:\\[^][^"\\]*)*"|`[^`]*`|\\\n|\n|\S+/g;

/** A Caddyfile is lines of words, each of which may open a block of more such lines. */
export function parseCaddyfile(text: string): Directive[] {
  const top: Directive[] = [];
  const open: Directive[] = [];
  let current: Directive | undefined;
  let line = 1;
  for (const [token] of text.matchAll(TOKEN)) {
    if (token === '\n') {
      if (!current?.words.at(-1)?.endsWith(',')) current = undefined;
    } else if (token === '}') {
      if (!open.pop()) throw refuseLine(line, 'this } closes nothing');
      current = undefined;
    } else if (!token.startsWith('#') && token !== '\\\n') {
      if (!current) (open.at(-1)?.block ?? top).push((current = { words: [], line }));
      if (token === '{') {
        current.block = [];
        if (open.push(current) > MAX_DEPTH) throw refuseLine(line, `blocks nest more than ${MAX_DEPTH} levels deep`);
        current = undefined;
      } else current.words.push(token.replace(/^(["`])([^]*)\1$/, '$2'));
    }
    line += token.split('\n').length - 1;
  }
  if (open[0]) throw refuseLine(open[0].line, 'this { is never closed');
  return top;
}
