// A server's locations, and which of them a path ends up in. https://nginx.org/en/docs/http/ngx_http_core_module.html#location
import type { Place } from '../../source';
import { folderIn, proxied, scripted, unknown, type Answer } from './answer';
import { guardsOf, refusingAllBut, type Guard } from './guard';
import { bestMatchOf, patternsOf, startBeforeCapture, type Pattern } from './patterns';
import { Scope, vet, type Block, type Context } from './scope';
import { runSteps, type Outcome } from './steps';
import { named, type Directive } from './syntax';
import { tuningOf, type Tuning } from './tuning';
import { isDynamic } from './variables';

/** All that happens to a request. */
export interface Handling {
  answer: Answer;
  guards: Guard[];
  patterns: Pattern[];
  tuning: Tuning;
  place: Place;
  /** Only nginx itself may ask for it. */
  isInternal?: boolean;
}

export interface Location extends Handling {
  sign: '=' | '^~' | '~' | '';
  detours: Handling[];
  inner: Location[];
}

interface Head extends Pick<Location, 'sign' | 'patterns'> {
  prefix?: string;
  start?: string;
}

function headOf({ args }: Directive): Head {
  const [, sign = '', path = ''] = /^(=|\^~|~\*?)?(.*)$/s.exec(args.join('')) ?? [];
  if (isDynamic(path))
    return {
      sign: '~',
      patterns: [{ text: path.startsWith('/') ? path.slice(0, path.indexOf('${')) : '', rest: 'unknown' }],
    };
  if (sign.startsWith('~'))
    return { sign: '~', patterns: patternsOf(path, sign === '~*'), start: startBeforeCapture(path) };
  return { sign: sign as Head['sign'], patterns: [{ text: path, rest: sign === '=' ? 'none' : 'any' }], prefix: path };
}

const isNamed = ({ args: [path] }: Directive) => path?.startsWith('@');

export function readLocations(server: Block, context: Context): Location {
  const errorPages = new Set(server.scope.all('error_page').map(({ args }) => args.at(-1)));
  const byName = new Map(
    named(server.scope.own, 'location')
      .filter(isNamed)
      .map((each) => [each.args[0], each]),
  );
  const serverSteps = runSteps(server.scope.own, server.variables, context);
  if (serverSteps.shift) context.doubt('it rewrites paths in a way that has no equal here', server.place);

  const blockOf = ({ block = [], place }: Directive, outer: Block): Block => ({
    scope: new Scope(block, outer.scope),
    variables: server.variables.copy(),
    place,
  });

  /** Mullion answers challenges and shows its failures by itself, and a backend has pictures of its own. */
  function isNeedless(directive: Directive): boolean {
    const { args, block = [] } = directive;
    if (isNamed(directive)) return true;
    if (
      named(block, 'deny', 'auth_basic', 'auth_request', 'return', 'include', 'location', 'internal').some(
        ({ args }) => args[0] !== 'off',
      )
    )
      return false;
    const path = args.at(-1) ?? '';
    const replacesPicture = args[0] === '=' && /\.(?:ico|png|svg|jpe?g)$/.test(path) && named(block, 'alias')[0];
    if (replacesPicture) {
      context.leaveOut('location', 'its alias is a single file', directive.place);
      return true;
    }
    return (
      /^\^?\/\\?\.well-known\\?\/acme-challenge/.test(path) ||
      (errorPages.has(path) && !named(block, 'proxy_pass')[0] && /\d[\dx]{2}|error/.test(path))
    );
  }

  function contentOf(block: Block, head: Head, { shift }: Outcome): Answer {
    const { scope, place } = block;
    const [proxy, fastCgi] = [scope.here('proxy_pass')?.args[0], scope.here('fastcgi_pass')?.args[0]];
    const tried = scope.here('try_files')?.args;
    const other = ['uwsgi_pass', 'grpc_pass', 'stub_status'].find((name) => scope.here(name));
    if (other) return unknown(`${other} has no equal here`);
    if (proxy) {
      if (tried) context.doubt('try_files stands before its backend, and has no equal here', place);
      const answer = proxied(proxy, block, context, head);
      if (answer.kind !== 'proxy') return answer;
      if (shift) return { ...answer, shift };
      if (head.sign !== '=' || !answer.shift || answer.shift.to.endsWith('/')) return answer;
      // Jellyfin's guide has one for `/web/`, which its backend answers by itself.
      if (answer.shift.to === `${answer.shift.from}index.html`) return { ...answer, shift: undefined };
      return unknown('it asks its backend for another path');
    }
    if (fastCgi) return scripted(fastCgi, block, context);
    const folder = folderIn(block, head.prefix);
    if (folder.kind !== 'folder') return folder;
    if (folder.shift && (head.sign === '=' || /\.\w+$/.test(head.prefix ?? '')))
      return unknown('its alias is a single file');
    if (shift || (tried && !tried.slice(0, -1).some((file) => file.startsWith('$uri'))))
      return unknown('it serves other files than are asked for');
    if (tried?.some((file) => /.\$uri\b/.test(file)))
      context.leaveOut('try_files', 'files are not looked for in a second folder', place);
    return tried?.some((file) => /\/index\.html\b/.test(file) && !file.startsWith('$'))
      ? { ...folder, spa: true }
      : folder;
  }

  function handlingOf(block: Block, head: Head, steps: Outcome, isFallback = false): Handling {
    const { scope, place } = block;
    const { patterns } = head;
    const tuning = tuningOf(block, context);
    const fixed = (answer: Answer): Handling => ({ answer, guards: [], patterns, tuning, place });
    if (scope.all('internal')[0] && !isFallback)
      return { ...fixed({ kind: 'respond', status: 404 }), isInternal: true };
    if (steps.answer) return fixed(steps.answer);

    const limits = [serverSteps, steps].flatMap(({ onlyMethods }) =>
      onlyMethods ? refusingAllBut(onlyMethods, place) : [],
    );
    const guards = [...guardsOf(block, context), ...limits];

    const fallback = !isFallback && byName.get(scope.here('try_files')?.args.at(-1));
    const next = fallback ? locationOf(fallback, server, { sign: '', patterns: [] }, true) : undefined;
    if (next && next.answer.kind !== 'folder' && next.answer.kind !== 'nothing') {
      if (next.answer.kind === 'proxy') {
        context.leaveOut('try_files', 'the backend is asked for the files too', place);
        return { ...next, patterns, place, guards: [...guards, ...next.guards] };
      }
      context.leaveOut('try_files', 'its named location is not carried over', place);
    }
    return { answer: contentOf(block, head, steps), guards, patterns, tuning, place };
  }

  function locationOf(directive: Directive, outer: Block, head = headOf(directive), isFallback = false): Location {
    const block = blockOf(directive, outer);
    const isInternal = block.scope.all('internal')[0] && !isFallback;
    if (!isInternal) vet(block.scope.own, context);
    const [only, second] = head.patterns;
    const prefix = head.prefix ?? (second ? undefined : only?.text);
    const steps = isInternal
      ? { detours: [] }
      : runSteps(block.scope.own, block.variables, context, { prefix, start: head.start });
    if (isFallback && steps.detours.length > 0) context.doubt('a named location has rules by path', block.place);
    return assembled(block, head, steps, handlingOf(block, head, steps, isFallback));
  }

  function assembled(block: Block, { sign, patterns }: Head, steps: Outcome, handling: Handling): Location {
    const isCutShort = block === server && steps.answer;
    const inner = isCutShort ? [] : named(block.scope.own, 'location').filter((each) => !isNeedless(each));
    const detours = steps.detours.map((detour) => ({ ...detour, guards: [], tuning: handling.tuning }));
    return { ...handling, sign, patterns, detours, inner: inner.map((each) => locationOf(each, block)) };
  }

  const whole: Head = { sign: '', patterns: [], prefix: '/' };
  return assembled(server, whole, serverSteps, handlingOf(server, whole, serverSteps));
}

export const handlingsIn = (location: Location): Handling[] => [
  location,
  ...location.detours,
  ...location.inner.flatMap(handlingsIn),
];

export interface Found {
  handling: Handling;
  /** Those that a pattern may lead to first. */
  maybe: Handling[];
}

export function find(server: Location, sample: string): Found {
  const maybe: Handling[] = [];

  function firstOf<Each extends Handling>(all: Each[], within: (each: Each) => Handling[]): Each | undefined {
    return all.find((each) => {
      const match = bestMatchOf(each.patterns, sample, true);
      if (match === 'maybe') maybe.push(...within(each));
      return match === 'yes';
    });
  }

  function search(outer: Location): { location: Location; isFinal: boolean } {
    const lengthOf = ({ sign, patterns }: Location) => (sign === '=' ? Infinity : (patterns[0]?.text.length ?? 0));
    const [plain] = outer.inner
      .filter(({ sign, patterns }) => sign !== '~' && bestMatchOf(patterns, sample) === 'yes')
      .sort((a, b) => lengthOf(b) - lengthOf(a) || 0);
    for (const each of outer.inner)
      if (each.sign !== '~' && bestMatchOf(each.patterns, sample, true) === 'maybe') maybe.push(...handlingsIn(each));
    if (plain?.sign === '=') return { location: plain, isFinal: true };
    const found = plain ? search(plain) : { location: outer, isFinal: false };
    if (found.isFinal || plain?.sign === '^~') return found;
    const byPattern = firstOf(
      outer.inner.filter(({ sign }) => sign === '~'),
      handlingsIn,
    );
    return byPattern ? { location: search(byPattern).location, isFinal: true } : found;
  }

  const detourIn = ({ detours }: Location) => firstOf(detours, (each) => [each]);
  const early = detourIn(server);
  if (early) return { handling: early, maybe };
  const { location } = search(server);
  return { handling: (location !== server && detourIn(location)) || location, maybe };
}
