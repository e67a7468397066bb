// Puts a block's directives in Caddy's order, each behind its matcher.
import { Unreadable } from '../../reading/intake';
import { handlerFor, ONLY_TUNES } from './directives';
import { matcherOf, pathCondition, type Matcher, type Named } from './matchers';
import { sorted } from './order';
import type { Reading } from './reading';
import { stripPrefix } from './rewrites';
import { MAX_DEPTH, placeOf, type Directive } from './syntax';
import type { Handler } from './visit';

export interface Scope {
  reading: Reading;
  order: string[];
  /** Those written `&(name)`, for `invoke`. */
  namedRoutes: Map<string, Directive>;
  named: Named;
  /** Follow Caddy 2.6 where later versions differ. */
  isOld: boolean;
}

interface Step {
  name: string;
  matcher?: Matcher;
  /** Absent where the directive makes no difference here. */
  handler?: Handler;
}

type Matchers = (name: string) => Matcher | undefined;

/** Of the directives with one of these names, only the first that matches runs. */
const EXCLUSIVE = /^(handle|rewrite|root)$/;

function splitMatcher(line: Directive, matchers: Matchers): { matcher?: Matcher; args: string[] } {
  const [name, first = '', ...rest] = line.words;
  const takesNone =
    name === 'try_files' || name === 'import' || (rest.length === 0 && (name === 'root' || name === 'rewrite'));
  if (takesNone || !/^[/@]|^\*$/.test(first)) return { args: line.words.slice(1) };
  if (first === '*') return { args: rest };
  if (first.startsWith('/'))
    return { matcher: { holds: pathCondition(first), key: `path ${first}`, path: first }, args: rest };
  // An import that was not found may define it.
  return {
    matcher: matchers(first) ?? { key: first, holds: (visit) => visit.ask({ key: first, usually: false }) },
    args: rest,
  };
}

function stepFor(line: Directive, scope: Scope, matchers: Matchers, depth: number): Step {
  const [name = ''] = line.words;
  const { matcher, args } = splitMatcher(line, matchers);
  const invoked = name === 'invoke' ? scope.namedRoutes.get(args[0] ?? '') : undefined;
  if (depth > MAX_DEPTH * 2) throw new Unreadable('its routes invoke each other in a circle', placeOf(line));
  if (name === 'crowdsec') scope.named.hasCrowdSec = true;
  if (invoked) return { name, matcher, handler: routeFor(invoked, scope, () => undefined, depth + 1) };
  if (name === 'handle' || name === 'route')
    return { name, matcher, handler: routeFor(line, scope, matchers, depth + 1) };
  if (name === 'handle_path') {
    const path = matcher?.path ?? '';
    const [strip, inner] = [
      stripPrefix(path.replace(/\*$/, ''), !/[^/]\*$/.test(path)),
      routeFor(line, scope, matchers, depth + 1),
    ];
    return { name: 'handle', matcher, handler: (visit) => strip(visit) ?? inner(visit) };
  }
  return { name, matcher, handler: handlerFor(line, args, scope.reading) };
}

/** The directives inside a site block, a `handle` or a `route`. A matcher holds in the block that defines it, and below. */
export function routeFor(
  { words: [kind], block = [] }: Directive,
  scope: Scope,
  outer: Matchers = () => undefined,
  depth = 0,
): Handler {
  const { reading, order, named, isOld } = scope;
  reading.spend(block.length * 20);
  const isDefinition = ({ words: [name = ''] }: Directive) => name.startsWith('@');
  const own = new Map(block.filter(isDefinition).map((line) => [line.words[0], matcherOf(line, named, reading)]));
  const matchers: Matchers = (name) => own.get(name) ?? outer(name);
  const written = block.flatMap((line) => (isDefinition(line) ? [] : stepFor(line, scope, matchers, depth)));

  const isAsWritten = kind === 'route' && depth > 0;
  return chainOf(isAsWritten ? written : sorted(written, order, isOld, reading), isOld && isAsWritten);
}

/** In Caddy 2.6 a `route` is `isBare`: its directives neither exclude nor join each other. */
function chainOf(steps: Step[], isBare: boolean): Handler {
  const handles = steps.filter(({ name }) => name === 'handle').length;
  const groupOf = ({ name }: Step) =>
    isBare || !EXCLUSIVE.test(name) || (name === 'handle' && handles === 1) ? '' : name;

  // Caddy joins neighbours with the same matcher, which is then asked once, even if the first of them changes the path.
  const links: { group: string; matcher?: Matcher; handlers: Handler[]; onlyTunes: boolean }[] = [];
  for (const step of steps) {
    const [last, group, { matcher, handler }] = [links.at(-1), groupOf(step), step];
    const link =
      !isBare && last?.group === group && last.matcher?.key === matcher?.key
        ? last
        : { group, matcher, handlers: [], onlyTunes: true };
    if (link !== last) links.push(link);
    if (handler) link.handlers.push(handler);
    link.onlyTunes &&= !handler || ONLY_TUNES.test(step.name);
  }

  return (visit) => {
    const done = new Set<string>();
    visit.reading.spend(steps.length + 1);
    for (const { group, matcher, handlers, onlyTunes } of links) {
      if (handlers.length === 0 || done.has(group) || matcher?.holds(visit, onlyTunes) === false) continue;
      if (group) done.add(group);
      for (const handler of handlers) {
        const outcome = handler(visit);
        if (outcome) return outcome;
      }
    }
  };
}
