import { tokenizer, tokTypes, type Token } from 'acorn';
import { RUNTIME, RUNTIME_FALLBACK } from './protocol';
import { Splices } from './splice';

/** `__mullion`, `.`, the helper's name and `(`. A call of `assign` goes on with `location` and `,`. */
const CALL_TOKENS = 4;
const ASSIGN_TOKENS = 6;

/** By tokens and not by a tree, because the text of a method or an arrow function need not be a program. */
function removeCalls(splices: Splices, tokens: Token[]): void {
  const textAt = (index: number) => splices.source.slice(tokens[index]?.start ?? 0, tokens[index]?.end ?? 0);
  const remove = (from: number, to = from) => splices.replace(tokens[from]?.start ?? 0, tokens[to]?.end ?? 0, '');
  /** For each open parenthesis, whether it is ours. */
  const open: boolean[] = [];

  /** `{top:__mullion.see(top)}` was `{top}`. */
  const wasShorthand = (at: number) =>
    /^[{,]$/.test(textAt(at - 3)) &&
    splices.source.startsWith(`${textAt(at - 2)}:${RUNTIME}.see(${textAt(at - 2)})`, tokens[at - 2]?.start) &&
    /^[,}]$/.test(textAt(at + CALL_TOKENS + 2));

  for (let at = 0; at < tokens.length; at++) {
    const type = tokens[at]?.type;
    if (type === tokTypes.parenL) open.push(false);
    else if (type === tokTypes.parenR && open.pop()) remove(at);
    else if (type === tokTypes.name && textAt(at) === RUNTIME && textAt(at + CALL_TOKENS - 1) === '(') {
      const last = at + (textAt(at + 2) === 'assign' ? ASSIGN_TOKENS : CALL_TOKENS) - 1;
      remove(wasShorthand(at) ? at - 2 : at, last);
      open.push(true);
      at = last;
    }
  }
}

/**
 * Takes the runtime's calls out of rewritten code, for an app that reads its own. What the rewriter added around
 * them stays: a space, a `?` in an optional chain, or parentheses after `new`.
 */
export function restoreScript(rewritten: string): string {
  if (!rewritten.includes(`${RUNTIME}.`)) return rewritten;
  const code = rewritten.replace(RUNTIME_FALLBACK, '');
  try {
    const splices = new Splices(code);
    removeCalls(splices, [...tokenizer(code, { ecmaVersion: 'latest' })]);
    return splices.toString();
  } catch (error) {
    if (error instanceof SyntaxError) return code;
    throw error;
  }
}
