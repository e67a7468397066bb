// Lays a server's locations out as a site's paths. nginx picks one location, while Mullion's rules add up along a path.
import { isDeepStrictEqual } from 'node:util';
import type { Changes } from '../../../config/validate';
import { areAmong, EVERYONE, networksOf } from './addresses';
import type { Answer } from './answer';
import { keysOf, type Spot } from './answer-keys';
import { holds, OPEN, type Guard } from './guard';
import { allOf, find, type Found, type Handling, type Location } from './locations';
import { ANYTHING, type Pattern } from './patterns';
import type { Context } from './scope';

const MOST_PATHS = 100;
/** Mullion would read these in a path as something else. */
const ODD = /[*%?#;\\\p{Cc}]|\/\/|[. ](?:\/|$)/u;

interface Entry extends Spot {
  answer: Answer;
  /** What it adds to the rules of the paths that hold it. */
  guard: Guard;
  maxBody?: string;
  keys: Changes;
}

const isWithin = (sample: string, { path, exact }: Spot) =>
  sample === path || (!exact && sample.startsWith(`${path}/`));
const sampleOf = ({ path, exact }: Spot) => (exact ? path : `${path}/${ANYTHING}`);
const isRefusal = (answer: Answer) => answer.kind === 'respond' && answer.status >= 400;
const serves = ({ kind }: Answer) => kind === 'proxy' || kind === 'folder' || kind === 'scripts';
const isHidden = ({ text }: Pattern) => text.includes('/.');
const patternsIn = (handling: Handling) => (handling as Partial<Location>).patterns ?? [];

/** As `\.php$`: it takes every script of a folder, as Mullion does. */
const takesAllScripts = (handling: Handling) =>
  handling.answer.kind === 'scripts' &&
  patternsIn(handling).every(
    ({ text, rest, floats }) => (floats && text.startsWith('.ph')) || (rest === 'unknown' && /^$|\/$/.test(text)),
  );

function rulesOf({ allowed, signIn }: Guard): Changes {
  return {
    allowed_ips: areAmong(EVERYONE, allowed) ? undefined : networksOf(allowed),
    require_auth: signIn && true,
    trusted_networks: signIn?.trusted[0] && networksOf(signIn.trusted),
  };
}

export class Layout {
  /** Those that ended up in the site. */
  readonly used = new Set<Handling>();
  private readonly entries: Entry[] = [];
  private readonly bypasses: (Spot & { methods?: string[] })[] = [];
  private readonly locations: Location[];
  private readonly patterns: Pattern[];
  private readonly root: Entry;
  private readonly main: Handling;

  constructor(
    private readonly server: Location,
    private readonly context: Context,
  ) {
    this.locations = allOf(server);
    this.patterns = this.locations.flatMap((each) => [each, ...each.detours]).flatMap(({ patterns }) => patterns);
    const spot = { path: '' };
    this.main = this.handlingAt(spot);
    const { answer, guard, tuning } = this.main;
    this.used.add(this.main);
    this.root = { ...spot, answer, guard, maxBody: tuning.maxBody, keys: keysOf(answer, spot) ?? { respond: 404 } };
    if (guard.signIn?.openMethods[0]) this.bypasses.push({ ...spot, methods: guard.signIn.openMethods });
    for (const each of this.spots()) this.add(each);
    this.verify();
  }

  /** Why there is nothing to import, if so. */
  get whyEmpty(): string | undefined {
    const { answer } = this.root;
    if (this.entries.some((entry) => serves(entry.answer))) return undefined;
    if (answer.kind === 'upgrade') return 'it only redirects to HTTPS';
    return answer.kind === 'unknown'
      ? answer.why
      : answer.kind === 'nothing'
        ? 'it has no backend, folder or redirect'
        : undefined;
  }

  get keys(): Changes {
    const { maxBody, timeout, rate, toVisitor } = this.main.tuning;
    const paths = this.entries.map(({ path, exact, keys }) => ({ path, exact, ...keys }));
    const bypasses = this.bypasses.map(({ path, exact, methods }) => ({ path: exact ? path : `${path}/*`, methods }));
    return {
      ...this.root.keys,
      ...rulesOf(this.root.guard),
      auth_bypass: bypasses[0] && bypasses,
      paths: paths[0] && paths,
      max_body: maxBody === '0' ? undefined : maxBody,
      timeout,
      rate_limit: rate,
      response_headers: Object.keys(toVisitor)[0] && toVisitor,
    };
  }

  private find(sample: string): Found {
    this.context.work.spend(20 + this.patterns.length * 2 + this.entries.length);
    return find(this.server, sample);
  }

  /** A folder and the location for its scripts make one answer. */
  private handlingAt(spot: Spot): Handling {
    const { handling, maybe } = this.find(sampleOf(spot));
    const scripts = maybe.find(takesAllScripts);
    const { answer } = handling;
    if (scripts?.answer.kind !== 'scripts' || (answer.kind !== 'folder' && answer.kind !== 'nothing')) return handling;
    this.used.add(handling).add(scripts);
    const folder = answer.kind === 'folder' && { root: answer.root, shift: answer.shift };
    return {
      ...handling,
      answer: { ...scripts.answer, ...folder },
      tuning: { ...handling.tuning, timeout: scripts.tuning.timeout },
    };
  }

  /** Each before those that it holds. */
  private spots(): Spot[] {
    const texts = this.patterns.filter(
      ({ text, rest }) => rest !== 'unknown' && text.startsWith('/') && !ODD.test(text),
    );
    // The one name with a dot that Mullion serves from a folder.
    if (this.patterns.some(isHidden)) texts.push({ text: '/.well-known/', rest: 'any' });
    const spots = texts.flatMap(({ text, rest }): Spot[] => {
      const stem = text.replace(/\/$/, '');
      if (rest === 'none') return [{ path: text, exact: true }];
      return stem ? [{ path: stem }, { path: stem, exact: true }] : [];
    });
    return [...new Map(spots.map((spot) => [sampleOf(spot), spot])).values()].sort(
      (a, b) => a.path.length - b.path.length || Number(a.exact ?? false) - Number(b.exact ?? false),
    );
  }

  private holdersOf(sample: string): [Entry, ...Entry[]] {
    return [this.root, ...this.entries.filter((entry) => isWithin(sample, entry))].reverse() as [Entry, ...Entry[]];
  }

  /** The rules that Mullion holds a path to. */
  private layersAt(sample: string): Guard[] {
    const lifts = this.bypasses.filter(({ path, exact }) => (exact ? sample === path : sample.startsWith(`${path}/`)));
    const { allowed, signIn } = this.root.guard;
    const openMethods = lifts.flatMap(({ methods = [] }) => methods);
    const own = {
      allowed,
      signIn: signIn && lifts.every(({ methods }) => methods) ? { ...signIn, openMethods } : undefined,
    };
    return [
      own,
      ...this.holdersOf(sample)
        .slice(0, -1)
        .map(({ guard }) => guard),
    ];
  }

  private push(entry: Entry, { place }: Handling): void {
    if (this.entries.length < MOST_PATHS) this.entries.push(entry);
    else this.context.doubt(`it comes to more than ${MOST_PATHS} paths`, place);
  }

  /** nginx's `/app/` does not hold `/app`, and Mullion's does. */
  private addStem(spot: Spot, handling: Handling): void {
    const [{ path, answer }] = this.holdersOf(spot.path);
    if (path !== spot.path || !serves(answer)) return;
    const isPassedOn = isDeepStrictEqual(answer, handling.answer) && holds(this.layersAt(spot.path), handling.guard);
    const redirect = { to: `${path}/`, status: 301, keep_path: true };
    if (!isPassedOn)
      this.push(
        { ...spot, answer: { kind: 'redirect', ...redirect }, guard: OPEN, keys: { redirect, strip_path: true } },
        handling,
      );
  }

  private add(spot: Spot): void {
    const sample = sampleOf(spot);
    const handling = this.handlingAt(spot);
    const { guard, tuning, place } = handling;
    if (spot.exact && !this.patterns.some(({ text, rest }) => text === spot.path && rest !== 'unknown'))
      return this.addStem(spot, handling);

    const [outer] = this.holdersOf(sample);
    let { answer } = handling;
    let keys = isDeepStrictEqual(answer, outer.answer) && serves(answer) ? outer.keys : keysOf(answer, spot);
    if (!keys) {
      if (answer.kind === 'upgrade' || answer === outer.answer) return;
      const isSameBackend =
        answer.kind === 'proxy' &&
        outer.answer.kind === 'proxy' &&
        isDeepStrictEqual(answer.servers, outer.answer.servers);
      const why = answer.kind === 'unknown' ? answer.why : 'it changes the path in a way that has no equal here';
      this.context.leaveOut('location', isSameBackend ? why : `${why}, so it answers 404`, place);
      this.used.add(handling);
      if (isSameBackend) return;
      [answer, keys] = [{ kind: 'nothing' }, { respond: 404 }];
    }
    this.used.add(handling);

    const isClosed = isRefusal(answer) || answer.kind === 'nothing';
    if (!isClosed) this.lift(spot, guard);
    const layers = this.layersAt(sample);
    const added: Guard = isClosed
      ? OPEN
      : {
          allowed: holds(layers, { allowed: guard.allowed }) ? EVERYONE : guard.allowed,
          signIn:
            guard.signIn && !holds([...layers, { allowed: guard.allowed }], guard)
              ? { ...guard.signIn, openMethods: [] }
              : undefined,
        };
    if (serves(answer) && ![...layers, added].every((layer) => holds([guard], layer)))
      this.context.leaveOut(
        'the looser rules of a location',
        'a path cannot lift the rules around it, so it is stricter here',
        place,
      );

    const own = serves(answer) ? this.tuningAt(handling, outer) : {};
    const isSame = isDeepStrictEqual(answer, outer.answer);
    const rules = { ...rulesOf(added), ...own };
    if (isSame && Object.values(rules).every((value) => value === undefined)) return;
    const isSites = isDeepStrictEqual(answer, this.root.answer);
    const answerKeys = isSites ? {} : keysOf(answer, spot);
    if (!answerKeys)
      return this.context.doubt('a location has rules of its own, and a path that has no equal here', place);
    this.push({ ...spot, answer, guard: added, maxBody: tuning.maxBody, keys: { ...answerKeys, ...rules } }, handling);
  }

  /** Only the site's own sign-in can be lifted. */
  private lift(spot: Spot, { signIn }: Guard): void {
    const [{ signIn: now } = OPEN] = this.layersAt(sampleOf(spot));
    if (!now || this.bypasses.length >= MOST_PATHS) return;
    if (!signIn) this.bypasses.push(spot);
    else if (signIn.openMethods.some((method) => !now.openMethods.includes(method)))
      this.bypasses.push({ ...spot, methods: signIn.openMethods });
  }

  private tuningAt({ tuning }: Handling, outer: Entry): Changes {
    const { timeout, rate, toVisitor } = this.main.tuning;
    const headers = Object.entries(tuning.toVisitor).filter(([name, value]) => toVisitor[name] !== value);
    const maxBody = tuning.maxBody ?? '0';
    return {
      max_body: maxBody === (outer.maxBody ?? '0') ? undefined : maxBody === '0' ? '1024TB' : maxBody,
      timeout: tuning.timeout === timeout ? undefined : tuning.timeout,
      rate_limit: isDeepStrictEqual(tuning.rate, rate) ? undefined : tuning.rate,
      response_headers: headers[0] && Object.fromEntries(headers),
    };
  }

  /** Tries a path from each side of every border that a location draws. */
  private verify(): void {
    const texts = this.patterns.flatMap(({ text, isCaseless }) => (isCaseless ? [text, text.toUpperCase()] : text));
    const stems = ['', ...texts.filter((text) => text.startsWith('/'))].map((text) => text.replace(/\/$/, ''));
    const samples = stems.flatMap((stem) => [stem, `${stem}/`, stem + ANYTHING, `${stem}/${ANYTHING}`]);
    for (const sample of new Set(samples.filter((each) => each.startsWith('/')))) {
      const { handling, maybe } = this.find(sample);
      for (const each of [handling, ...maybe]) {
        if (this.keepsOut(sample, each)) continue;
        const isPlain = patternsIn(each).every(({ rest, floats }) => rest === 'any' && !floats);
        this.context.doubt(
          isPlain
            ? 'a guarded location also covers the longer names that begin like it, as /admin does /administrator, and a path here does not'
            : "a guarded location's pattern covers more than a path here can",
          each.place,
        );
      }
    }
    for (const location of this.locations
      .slice(1)
      .flatMap((each) => [each, ...each.detours])
      .concat(this.server.detours)) {
      const { answer, place } = location;
      if (answer.kind === 'scripts' && !takesAllScripts(location))
        this.context.doubt('it runs only some of its scripts, and all would run here', place);
      const isLost =
        !this.used.has(location) && !isRefusal(answer) && !['nothing', 'upgrade', 'folder'].includes(answer.kind);
      if (isLost && !isDeepStrictEqual(answer, this.root.answer))
        this.context.leaveOut('location', 'no path here matches as it does', place);
    }
  }

  private keepsOut(sample: string, wanted: Handling): boolean {
    const holders = this.holdersOf(sample);
    const [{ answer }] = holders;
    if (!serves(answer)) return answer.kind !== 'respond' || isRefusal(answer) || !isRefusal(wanted.answer);
    // Mullion sends no hidden file.
    const patterns = patternsIn(wanted);
    if (answer.kind !== 'proxy' && patterns.length > 0 && patterns.every(isHidden)) return true;
    // Rules and refusals hold in every letter case.
    const folded = this.entries.filter(({ path, exact }) =>
      isWithin(sample.toLowerCase(), { path: path.toLowerCase(), exact }),
    );
    if (folded.some((entry) => isRefusal(entry.answer) && entry.path.length > holders[0].path.length)) return true;
    const layers = [...this.layersAt(sample), ...folded.map(({ guard }) => guard)];
    // What it kept to itself is the question to its own sign-in.
    if (wanted.isInternal && layers.some(({ signIn }) => signIn)) return true;
    return !isRefusal(wanted.answer) && holds(layers, wanted.guard);
  }
}
