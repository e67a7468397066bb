// Probes a host at each path where its outcome may change, and from each group of clients.
import { isDeepStrictEqual } from 'node:util';
import type { Clients } from './clients';
import { isRefusal, serves, turnsAway, type Host, type Outcome, type PathMark } from './host';

/** Stands for any further text in a path. No rule names it. */
const ANY = '\u{10FFFD}';
const MOST_STEMS = 200;

/** What a host does at one path, for all clients. */
export interface Finding {
  outcome: Outcome;
  /** The clients that get this outcome, and those of them that need no sign-in. */
  allowed: Clients[];
  free: Clients[];
}

/** A path with no final slash. */
export interface Stem {
  stem: string;
  below: Finding;
  /** At the stem itself, and with a final slash. `isNamed` if a rule is about that very path. */
  exact: (Finding & { path: string; isNamed: boolean })[];
  /** At longer names that begin like its last one, where a rule covers those. */
  beside?: Finding;
}

export interface Remarks {
  /** Why the site would be more open than the host was. */
  doubts: Set<string>;
  /** What the site does otherwise, though it opens nothing. */
  losses: Set<string>;
}

export const isAlike = (a: Outcome, b: Outcome): boolean =>
  isDeepStrictEqual([a.answer, a.strips || '', a.prepends || ''], [b.answer, b.strips || '', b.prepends || '']);

export const shown = (path: string): string => path.replace(ANY, '*').slice(0, 100);

/** The ordinary outcome, under the guards of all the others. */
function strictest([usual, ...others]: [Outcome, ...Outcome[]], path: string, { doubts, losses }: Remarks): Outcome {
  if (others.some((other) => !isAlike(other, usual) && !isRefusal(other.answer)))
    losses.add(`at ${shown(path)}, an answer that depends on more than the path and the client's address`);
  if (isRefusal(usual.answer)) return usual;
  for (const { doubt } of [usual, ...others]) if (doubt) doubts.add(doubt);
  if (others.some(({ answer }) => turnsAway(answer, usual.answer)))
    doubts.add(`it turns some requests for ${shown(path)} away by a rule that a site cannot hold`);
  if (usual.answer.root && others.some(({ answer }) => answer.backend_url && !answer.root))
    doubts.add(`some requests for ${shown(path)} went to a backend, and its scripts would be sent as files`);
  const needsSignIn = [usual, ...others].some((each) => each.needsSignIn);
  if (needsSignIn && !usual.needsSignIn)
    losses.add(`at ${shown(path)}, the way in without a sign-in for some requests`);
  return { ...usual, needsSignIn };
}

/** Shorter stems come first, beginning with the empty one. */
export function survey(host: Host, clients: Clients[], remarks: Remarks): Stem[] {
  const stems = new Set(['']);
  const [named, loose] = [new Set<string>(), new Set<string>()];

  function mark({ path, isPrefix }: PathMark): void {
    if (!path.startsWith('/') || path.includes(ANY)) return;
    if (stems.size > MOST_STEMS) return void remarks.doubts.add(`it has rules for more than ${MOST_STEMS} paths`);
    stems.add(path.replace(/\/$/, ''));
    if (!isPrefix) named.add(path);
    else if (!path.endsWith('/')) loose.add(path);
  }

  function findAt(path: string): Finding {
    const all = clients.map((group) => {
      const isFrom = (networks: string[]) => networks.some((network) => group.networks.has(network));
      return { group, outcome: strictest(host.outcomesOf({ path, isFrom, mark }), path, remarks) };
    });
    const outcomes = all.map(({ outcome }) => outcome);
    const open = outcomes.filter(({ answer }) => !isRefusal(answer));
    const outcome = open.find(({ answer }) => serves(answer)) ?? open[0] ?? (outcomes.at(-1) as Outcome);
    if (open.some((other) => !isAlike(other, outcome)))
      remarks.losses.add(`at ${shown(path)}, another answer for some addresses, which are refused instead`);
    const allowed = all.filter((each) => open.length === 0 || isAlike(each.outcome, outcome));
    const free = allowed.filter((each) => open.length === 0 || !each.outcome.needsSignIn);
    return { outcome, allowed: allowed.map(({ group }) => group), free: free.map(({ group }) => group) };
  }

  // Probing adds to the stems as it goes.
  const found = [];
  for (const stem of stems) {
    const exact = [stem, `${stem}/`].filter(Boolean).map((path) => ({ ...findAt(path), path }));
    found.push({ stem, below: findAt(`${stem}/${ANY}`), exact });
  }
  return found
    .sort((a, b) => a.stem.length - b.stem.length)
    .map(({ stem, below, exact }) => ({
      stem,
      below,
      exact: exact.map((each) => ({ ...each, isNamed: named.has(each.path) })),
      beside: loose.has(stem) ? findAt(stem + ANY) : undefined,
    }));
}
