import { Unreadable } from '../../reading/intake';
import type { Place } from '../../source';

export interface Directive {
  name: string;
  args: string[];
  place: Place;
  block?: Directive[];
}

export const MAX_DEPTH = 32;

/** Stands for a template's `{% … %}`, which may put anything in or take anything out. */
const TEMPLATE_LOGIC = '{%';

const BLANK = /\s+|#.*|\{#[^\n]{0,500}?#\}/y;
const STATEMENT = /\{%[^%]{0,2000}%\}/y;
const PLACEHOLDER = /\{\{[^{}\n]{1,200}\}\}|\$\{[^{}\s]{1,200}\}/y;
const ESCAPED: Record<string, string> = { n: '\n', r: '\r', t: '\t' };

function lengthAt(pattern: RegExp, text: string, at: number): number {
  pattern.lastIndex = at;
  return pattern.exec(text)?.[0].length ?? 0;
}

/** As in nginx, a `}` or a `#` inside a word is part of it. */
function endOfWord(text: string, start: number): number {
  let at = start;
  while (at < text.length) {
    const length = text[at] === '\\' ? 2 : lengthAt(PLACEHOLDER, text, at);
    if (length === 0 && ' \t\r\n;{'.includes(text.charAt(at))) break;
    at += length || 1;
  }
  return at;
}

function endOfQuote(text: string, start: number): number {
  for (let at = start + 1; at < text.length; at += text[at] === '\\' ? 2 : 1) if (text[at] === text[start]) return at;
  return -1;
}

/** Lua has a syntax of its own, of which only the braces matter here. */
function endOfCode(text: string, start: number): number {
  let [at, depth] = [start, 0];
  do depth += Number(text[at] === '{') - Number(text[at] === '}');
  while (++at < text.length && depth > 0);
  return at;
}

const unescaped = (word: string) => word.replace(/\\(["'\\nrt])/g, (_, sign: string) => ESCAPED[sign] ?? sign);

/** A directive is words that end with `;`, or with a block of more directives. */
export function parseNginx(text: string, file?: string): Directive[] {
  const top: Directive[] = [];
  const open: Directive[] = [];
  let current: Directive | undefined;
  let [at, line] = [0, 1];

  const fault = (cause: string, place: Place = { file, line }) => new Unreadable(cause, place);
  function begin(name: string): Directive {
    const directive = { name, args: [], place: { file, line } };
    (open.at(-1)?.block ?? top).push(directive);
    return directive;
  }
  function takeWord(word: string): void {
    if (current) current.args.push(unescaped(word));
    else current = begin(unescaped(word));
  }

  /** Gives the end of the token at `at`. */
  function takeToken(): number {
    const sign = text[at];
    const blank = lengthAt(BLANK, text, at);
    if (blank) return at + blank;
    const statement = lengthAt(STATEMENT, text, at);
    if (statement) {
      begin(TEMPLATE_LOGIC);
      return at + statement;
    }
    if (sign === '"' || sign === "'") {
      const end = endOfQuote(text, at);
      if (end < 0) throw fault('this quote is never closed');
      takeWord(text.slice(at + 1, end));
      return end + 1;
    }
    const end = sign === '}' ? at : endOfWord(text, at);
    if (end > at) {
      takeWord(text.slice(at, end));
      return end;
    }
    const ended = current;
    current = undefined;
    if (sign === '}') {
      if (ended) throw fault('this directive does not end with ;', ended.place);
      if (!open.pop()) throw fault('this } closes nothing');
    } else if (sign === '{') {
      if (!ended) throw fault('this { belongs to no directive');
      if (ended.name.endsWith('_lua_block')) return endOfCode(text, at);
      ended.block = [];
      if (open.push(ended) > MAX_DEPTH) throw fault(`blocks nest more than ${MAX_DEPTH} levels deep`);
    }
    return at + 1;
  }

  while (at < text.length) for (const end = takeToken(); at < end; at++) if (text[at] === '\n') line++;
  if (current) throw fault('this directive does not end with ;', current.place);
  if (open[0]) throw fault('this { is never closed', open[0].place);
  return top;
}

export const named = (directives: Directive[], ...names: string[]): Directive[] =>
  directives.filter(({ name }) => names.includes(name));

/** Only a directive's name is ever shown, since its arguments may be secrets. */
export const nameOf = ({ name }: Directive): string =>
  name === TEMPLATE_LOGIC
    ? "a template's logic"
    : /^[a-z][a-z\d]*(?:_[a-z\d]+)+$|^[a-z]{2,12}$/.test(name) && name.length < 40
      ? name
      : 'a directive';
