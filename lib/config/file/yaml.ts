import { Composer, Lexer, LineCounter, Parser, type CST, type Document, type ErrorCode } from 'yaml';
import { MAX_DEPTH, TOO_DEEP, ValueReader, YamlFault, type Spot } from './yaml-values';

export interface Finding {
  line: number;
  message: string;
}

/** Twice what an export of the most apps has. The parser holds several hundred bytes for each. */
const MAX_TOKENS = 2_000_000;

/** What text picks up when it is copied from a web page. The parser's own words for these do not name the cause. */
const PASTING_SLIPS = [
  { pattern: /^```/m, message: 'remove the ``` lines around the YAML' },
  { pattern: /^[ -]*(?:\w+:)?\u00a0/m, message: 'a no-break space stands where YAML needs an ordinary one' },
];

/** The parser's own messages quote the file, which may hold secrets. */
const CAUSES: Partial<Record<ErrorCode, string>> = {
  BAD_DQ_ESCAPE: 'a backslash in double quotes must be doubled',
  BAD_INDENT: 'the indentation does not match, or a bracket above is not closed',
  BAD_SCALAR_START: 'a value that starts with this character needs quotes',
  BLOCK_AS_IMPLICIT_KEY: 'a value with a colon in it needs quotes, or the next line is indented too far',
  MISSING_CHAR: 'a closing quote, a bracket, a comma, a colon or a dash is missing',
  MULTILINE_IMPLICIT_KEY: 'a colon is missing after a key, or a space after a colon',
  TAB_AS_INDENT: 'indent with spaces, not tabs',
};

/** Checks the limits as it goes: the library recurses until the stack is full, and there V8 may end the process. */
function* syntaxOf(text: string): Generator<CST.Token> {
  const parser = new Parser();
  let count = 0;
  for (const lexeme of new Lexer().lex(text)) {
    for (const token of parser.next(lexeme)) {
      yield token;
      if (token.type === 'error') return;
    }
    // The document and the scalar at hand are on the stack too.
    if (parser.stack.length > MAX_DEPTH + 2) throw new YamlFault(parser.offset, TOO_DEEP);
    if (++count > MAX_TOKENS) throw new YamlFault(parser.offset, `the file has more than ${MAX_TOKENS} tokens`);
  }
  yield* parser.end();
}

/** The library makes an `Error` for each slip, and a million stack traces would fill the heap. */
function withoutStackTraces<Result>(work: () => Result): Result {
  const { stackTraceLimit } = Error;
  Error.stackTraceLimit = 0;
  try {
    return work();
  } finally {
    Error.stackTraceLimit = stackTraceLimit;
  }
}

function compose(text: string): Document.Parsed | undefined {
  const slip = PASTING_SLIPS.find(({ pattern }) => pattern.test(text));
  if (slip) throw new YamlFault(text.search(slip.pattern), slip.message);
  const composer = new Composer({ schema: 'failsafe', customTags: ['null'], merge: false, uniqueKeys: false });
  const [document, second] = composer.compose(syntaxOf(text), true, text.length);
  // Errors after the first are mostly its echoes.
  const [error] = document?.errors ?? [];
  if (error)
    throw new YamlFault(error.pos[0], `not valid YAML: ${CAUSES[error.code] ?? 'something stands where it cannot'}`);
  if (second) throw new YamlFault(second.range[0], 'a second YAML document starts here; keep only one');
  return document;
}

/** Where the deepest part of a path that the file spells out begins. */
function offsetOf(spot: Spot, [step, ...rest]: PropertyKey[]): number {
  const inner = step === undefined ? undefined : spot.inner?.get(step);
  return inner ? offsetOf(inner, rest) : spot.offset;
}

/** Every scalar but null is read as text, so that a name such as `007` or `1.10` survives. The schemas convert. */
export function parseYaml(text: string) {
  const lines = new LineCounter();
  for (const { index } of text.matchAll(/(?<![^\n])/g)) lines.addNewLine(index);
  const lineAt = (offset: number) => Math.max(1, lines.linePos(offset).line);
  const faults: Finding[] = [];
  const report = (offset: number, message: string) => void faults.push({ line: lineAt(offset), message });

  let root: Spot = { value: undefined, offset: 0 };
  try {
    root = new ValueReader(text, report).read(withoutStackTraces(() => compose(text))?.contents);
  } catch (error) {
    if (!(error instanceof YamlFault)) throw error;
    report(error.offset, error.message);
  }
  return { value: root.value, faults, lineOf: (path: PropertyKey[]) => lineAt(offsetOf(root, path)) };
}

export type ParsedYaml = ReturnType<typeof parseYaml>;
