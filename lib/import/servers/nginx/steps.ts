// `set`, `if`, `rewrite` and `return` run in their order, before any access rule: first the server's, then the location's.
import type { Place } from '../../source';
import { redirectTo, returned, splitOffPath, type Answer, type Shift } from './answer';
import { bestMatchOf, patternsOf, startBeforeCapture, type Pattern } from './patterns';
import { vet, type Context } from './scope';
import { named, type Directive } from './syntax';
import { isDynamic, type Variables } from './variables';

/** An answer for some of a block's paths. */
export interface Detour {
  patterns: Pattern[];
  answer: Answer;
  place: Place;
}

export interface Outcome {
  answer?: Answer;
  detours: Detour[];
  shift?: Shift;
  /** All other methods are refused. */
  onlyMethods?: string[];
}

const ONLY_METHODS = /^\( ?\$request_method (?:!~\*? \^\(?([A-Z|]+)\)?\$|!= ([A-Z]+)) ?\)$/;
const BY_PATH = /^\( ?\$(?:request_)?uri (=|~\*?) ([^\s?=&]+?) ?\)$/;

function pathsIn(condition: string): Pattern[] | undefined {
  const [, sign, operand = ''] = BY_PATH.exec(condition) ?? [];
  if (!sign || isDynamic(operand)) return undefined;
  return sign === '=' ? [{ text: operand, rest: 'none' }] : patternsOf(operand, sign === '~*');
}

/** `start` is what stands before the location's capture, and `prefix` is what all its paths begin with. */
export function runSteps(
  directives: Directive[],
  variables: Variables,
  context: Context,
  { prefix = '/', start }: { prefix?: string; start?: string } = {},
): Outcome {
  const outcome: Outcome = { detours: [] };
  const answerOf = ({ args }: Directive) =>
    returned(
      args.map((word) => variables.fill(word)),
      context,
      start,
    );

  function rewrite({ args: [expression = '', replacement, flag], place }: Directive): boolean {
    const patterns = patternsOf(expression);
    const [target, before] = [variables.fill(replacement), startBeforeCapture(expression)];
    const takesAll = bestMatchOf(patterns, `${prefix}\0`) === 'yes';
    if (flag === 'permanent' || flag === 'redirect' || /^https?:\/\//.test(target)) {
      const answer = redirectTo(target, flag === 'permanent' ? 301 : 302, context, before);
      if (takesAll) outcome.answer = answer;
      else outcome.detours.push({ patterns, answer, place });
      return takesAll;
    }
    const { head, from } = splitOffPath(target, before);
    const isShift = flag === 'break' && from !== undefined && !isDynamic(head) && !head.includes('?');
    if (isShift && `${prefix}/`.startsWith(from)) {
      outcome.shift = { from, to: head };
      // `break` skips what follows only for the paths that it takes.
      return takesAll;
    }
    // Mullion leads what is not a file to index.php by itself.
    if (!/^\/index\.php\b/.test(target)) context.doubt('it rewrites paths in a way that has no equal here', place);
    return false;
  }

  function unsettledIf({ args, block = [], place }: Directive): void {
    const condition = args.join(' ');
    for (const {
      args: [name = ''],
    } of named(block, 'set'))
      variables.set(name, undefined);
    const [end] = named(block, 'return', 'rewrite', 'proxy_pass', 'fastcgi_pass');
    if (!end) return;
    const answer =
      end.name === 'return'
        ? answerOf(end)
        : end.name === 'rewrite'
          ? redirectTo(variables.fill(end.args[1]), 301, context, startBeforeCapture(end.args[0] ?? ''))
          : undefined;
    const isRefusal = answer?.kind === 'respond' && answer.status >= 400;
    const [, several, one] = ONLY_METHODS.exec(condition) ?? [];
    const [methods, patterns] = [(several ?? one)?.split('|'), pathsIn(condition)];
    if (answer?.kind === 'upgrade') return;
    if (isRefusal && methods)
      outcome.onlyMethods = outcome.onlyMethods?.filter((each) => methods.includes(each)) ?? methods;
    else if (patterns && answer && end.name === 'return') outcome.detours.push({ patterns, answer, place });
    else if (
      !isRefusal &&
      /\$request_method = OPTIONS|\$http_upgrade\b|\$http_user_agent ~ \^DavClnt|^\( ?!?-[fde] .*(?<=filename ?\))/.test(
        condition,
      ) &&
      (end.name !== 'rewrite' || /^\/index\.php\b/.test(end.args[1] ?? ''))
    )
      context.leaveOut('if', 'it is not carried over', place);
    else context.doubt('an if may limit access, and has no equal here', place);
  }

  /** True once the steps have come to an end. */
  function run(directive: Directive): boolean {
    const { name, args, block = [] } = directive;
    if (name === 'set') variables.set(args[0] ?? '', variables.fill(args[1]));
    if (name === 'return') outcome.answer = answerOf(directive);
    if (name === 'rewrite') return rewrite(directive);
    if (name !== 'if') return name === 'return';
    const isMet = variables.test(args);
    if (isMet !== false) vet(block, context);
    if (isMet === undefined || (isMet && named(block, 'proxy_pass', 'fastcgi_pass', 'root').length > 0)) {
      unsettledIf(directive);
      return false;
    }
    return isMet && block.some(run);
  }

  directives.some(run);
  return outcome;
}
