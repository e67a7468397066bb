// A file's regular expressions are never run. They are spelt out as far as they are plain.

/** One of the ways in which a location or a condition can match. */
export interface Pattern {
  text: string;
  /** What may follow the text: nothing, anything, at least one character, or something that is not understood. */
  rest: 'none' | 'any' | 'some' | 'unknown';
  /** The text need not stand at the start. */
  floats?: boolean;
  isCaseless?: boolean;
}

const MOST_PATTERNS = 64;
const LONGEST = 1000;
const TOKEN = /\\.|\[\^?\]?(?:\\.|[^\]\\])*\]|\(\?(?:P?<\w+>|:)|\(\?|\.[*+]\??|[^]/gs;
const UNKNOWN: Pattern = { text: '', rest: 'unknown', floats: true };

/** Each way through the expression, as tokens. `?` stands for what is not understood. */
function waysThrough(tokens: string[]): string[][] | undefined {
  let at = 0;
  function alternatives(): string[][] {
    const all: string[][] = [];
    let ways: string[][] = [[]];
    while (at < tokens.length && tokens[at] !== ')') {
      const token = tokens[at++] ?? '';
      if (token === '|') {
        all.push(...ways);
        ways = [[]];
        continue;
      }
      const steps = repeated(stepsOf(token));
      const fits = all.length + ways.length * steps.length <= MOST_PATTERNS;
      ways = ways.flatMap((way) =>
        way.at(-1) === '?' ? [way] : (fits ? steps : [['?']]).map((step) => [...way, ...step]),
      );
    }
    return [...all, ...ways];
  }
  function stepsOf(token: string): string[][] {
    if (/^\[\w+\]$/.test(token)) return Array.from(token.slice(1, -1), (letter) => [letter]);
    if (!token.startsWith('(')) return [[/^(?:\[|\\\w|[.*+?{]$)/.test(token) ? '?' : token]];
    const inner = alternatives();
    at++;
    return token === '(?' ? [['?']] : inner;
  }
  function repeated(steps: string[][]): string[][] {
    if (!/^[*+?{]$/.test(tokens[at] ?? '')) return steps;
    return tokens[at++] === '?' ? [[], ...steps] : [['?']];
  }
  const ways = alternatives();
  return at === tokens.length && ways.length <= MOST_PATTERNS ? ways : undefined;
}

function patternOf(way: string[]): Pattern {
  const isAnchored = way[0] === '^';
  const skips = way[Number(isAnchored)]?.startsWith('.*') ?? false;
  const tokens = way.slice(Number(isAnchored) + Number(skips));
  const length = [...tokens, '$'].findIndex((token) => /^[.?^$]/.test(token));
  const text = tokens
    .slice(0, length)
    .map((token) => token.replace(/^\\/, ''))
    .join('');
  const tail = tokens.slice(length).join(' ');
  const rest =
    tail === '$' ? 'none' : /^(\.\*\??( \$)?)?$/.test(tail) ? 'any' : /^\.\+\??( \$)?$/.test(tail) ? 'some' : 'unknown';
  return { text, rest: skips && !text && rest === 'none' ? 'any' : rest, floats: !isAnchored || skips };
}

export function patternsOf(expression: string, isCaseless = false): Pattern[] {
  const source = expression.replace(/^\(\?i\)/, '');
  // Flags change the meaning of all that follows them.
  const ways =
    source.length > LONGEST || /\(\?[a-z-]+[):]/.test(source) ? undefined : waysThrough(source.match(TOKEN) ?? []);
  return (ways?.map(patternOf) ?? [UNKNOWN]).map((each) => ({
    ...each,
    isCaseless: isCaseless || source !== expression,
  }));
}

/** Mullion would read these in a path as something else. */
const ODD = /[*%?#;\\\p{Cc}]|\/\/|[. ](?:\/|$)/u;

/** Can a site's path say the same? */
export const isSpelledOut = ({ text, rest }: Pattern): boolean => rest !== 'unknown' && !ODD.test(text);

/** The longest folder that holds all that it matches. */
export function folderAround({ text, floats }: Pattern): string {
  const plain = floats ? '' : text.slice(0, ODD.exec(text)?.index);
  return plain.slice(0, plain.lastIndexOf('/') + 1) || '/';
}

type Match = 'yes' | 'maybe' | 'no';

function matchOf(pattern: Pattern, given: string, isSample: boolean): Match {
  const { rest, floats, isCaseless } = pattern;
  const fold = (text: string) => (isCaseless ? text.toLowerCase() : text);
  const [path, text] = [fold(given), fold(pattern.text)];
  const at = !floats ? (path.startsWith(text) ? 0 : -1) : rest === 'none' ? path.lastIndexOf(text) : path.indexOf(text);
  if (at >= 0 && rest === 'unknown') return 'maybe';
  if (at >= 0 && (rest === 'any' || (at + text.length === path.length) === (rest === 'none'))) return 'yes';
  return isSample && (floats || !isSpelledOut(pattern)) && path.startsWith(fold(folderAround(pattern)))
    ? 'maybe'
    : 'no';
}

/** A sample also stands for the paths around it that no site's path could tell from it. */
export function bestMatchOf(patterns: Pattern[], text: string, isSample = false): Match {
  const matches = patterns.map((pattern) => matchOf(pattern, text, isSample));
  return matches.includes('yes') ? 'yes' : matches.includes('maybe') ? 'maybe' : 'no';
}

/** `^/app/(.*)$` → `/app/`, for an expression whose one capture is all that follows a plain start. */
export function startBeforeCapture(expression: string): string | undefined {
  const [, start] = /^\^?((?:[\w/-]|\\[./-])*)\(\/?\.[*+]\)\$?$/.exec(expression.replace('/?(', '/(')) ?? [];
  return start?.replaceAll('\\', '');
}
