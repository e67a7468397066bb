// A server's locations, as something that can be probed.
import type { Host, PathMark } from '../host';
import { isRefusal } from './answer';
import { networksIn } from './guard';
import { find, handlingsIn, type Found, type Handling, type Location } from './locations';
import { outcomeOf } from './outcomes';
import { folderAround, isSpelledOut, type Pattern } from './patterns';
import type { Context } from './scope';

/** Mullion sends no such file from a folder. */
const isHidden = ({ patterns }: Handling) =>
  patterns.length > 0 && patterns.every(({ text }) => text.includes('/.') && !text.includes('/.well-known'));

/** As `\.php$`: it takes every script of a folder, as Mullion does. */
const takesAllScripts = ({ answer, patterns }: Handling) =>
  answer.kind === 'scripts' &&
  patterns.every(
    ({ text, rest, floats }) => (floats && text.startsWith('.ph')) || (rest === 'unknown' && /^$|\/$/.test(text)),
  );

const guards = (handling: Handling) =>
  isRefusal(handling.answer) ||
  handling.guards.some(({ asksWho, rules }) => asksWho || rules.some(({ name }) => name === 'deny'));

/** Does it stand in the way of the usual answer, though it refuses nothing? */
function hides({ answer, patterns }: Handling, usual: Handling): boolean {
  if (patterns.every(({ text }) => text.includes('well-known'))) return false;
  if (answer.kind === 'unknown') return usual.answer.kind === 'folder' || usual.answer.kind === 'scripts';
  return answer.kind === 'respond' || (answer.kind === 'redirect' && answer.from === undefined);
}

/** `isStrict` if the longer names that begin like it must be kept out too. */
function marksOf(pattern: Pattern, isStrict: boolean): PathMark[] {
  const { text, rest } = pattern;
  if (!isSpelledOut(pattern)) return [{ path: folderAround(pattern), isPrefix: true }];
  if (rest === 'none') return [{ path: text, isPrefix: false }];
  if (isStrict || text.endsWith('/')) return [{ path: text, isPrefix: true }];
  return [
    { path: text, isPrefix: false },
    { path: `${text}/`, isPrefix: true },
  ];
}

/** A folder and the location for its scripts make one answer. */
function withScripts({ handling, maybe }: Found): Handling {
  const scripts = [handling, ...maybe].find(takesAllScripts);
  const { answer, tuning } = handling;
  if (scripts?.answer.kind !== 'scripts' || (answer.kind !== 'folder' && answer.kind !== 'nothing')) return handling;
  const folder = answer.kind === 'folder' && { root: answer.root, shift: answer.shift };
  return {
    ...handling,
    answer: { ...scripts.answer, ...folder },
    tuning: { ...tuning, timeout: scripts.tuning.timeout },
  };
}

/** For the paths that no location names. */
export const mainOf = (server: Location): Handling => withScripts(find(server, '/\0'));

export function hostOf(server: Location, context: Context): Host {
  const all = handlingsIn(server);
  const hasBackend = all.some(({ answer }) => answer.kind === 'proxy');
  const isBehindSignIn = mainOf(server).guards.some(({ asksWho, exceptFor }) => asksWho && !exceptFor);

  const marks = all.flatMap((handling) => {
    // `.well-known` is the one name with a dot that a folder serves.
    if (!hasBackend && isHidden(handling)) return { path: '/.well-known/', isPrefix: true };
    // What an internal location kept to itself is the question to that sign-in.
    const isStrict =
      !(handling.isInternal && isBehindSignIn) && (handling.answer.kind !== 'unknown' || guards(handling));
    return handling.patterns.flatMap((pattern) => marksOf(pattern, isStrict));
  });
  for (const handling of all) {
    const { answer, place, patterns } = handling;
    if (answer.kind === 'scripts' && !takesAllScripts(handling))
      context.doubt('it runs only some of its scripts, and all would run here', place);
    if (answer.kind === 'unknown') context.leaveOut('location', `${answer.why}, so it answers 404`, place);
    if (answer.kind === 'redirect' && !patterns.every((each) => isSpelledOut(each) && !each.floats))
      context.leaveOut('a redirect', 'no path here matches as its pattern does', place);
  }

  const byPath = new Map<string, [Handling, ...Handling[]]>();
  function handlingsAt(path: string): [Handling, ...Handling[]] {
    context.work.spend(20 + marks.length * 10);
    const found = find(server, path);
    const usual = withScripts(found);
    const { handling: inCapitals } = find(server, path.toUpperCase());
    const isCaseless = inCapitals.patterns.some((each) => each.isCaseless) && guards(inCapitals);
    const others = [...found.maybe, ...(isCaseless ? [inCapitals] : [])].flatMap((other) => {
      if (usual.answer.kind !== 'proxy' && isHidden(other)) return [];
      if (other.answer.kind === 'proxy' || isRefusal(other.answer) || hides(other, usual)) return other;
      // Of the rest, only the guard matters.
      return guards(other) ? { ...other, answer: usual.answer } : [];
    });
    return [usual, ...others];
  }

  const rules = [...new Set(all.flatMap((handling) => handling.guards.map((guard) => guard.rules)))].flat();
  const networks = networksIn(rules);
  context.work.spend(Math.min(networks.length, 200) ** 2);
  return {
    networks,
    outcomesOf({ path, isFrom, mark }) {
      if (byPath.size === 0) marks.forEach(mark);
      const [usual, ...others] = byPath.get(path) ?? handlingsAt(path);
      byPath.set(path, [usual, ...others]);
      context.work.spend((10 + rules.length / 4) * (1 + others.length));
      return [outcomeOf(usual, isFrom), ...others.map((other) => outcomeOf(other, isFrom))];
    },
  };
}
