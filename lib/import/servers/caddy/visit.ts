// One request on its way through a site's directives.
import type { Answer, Outcome, PathMark, Probe } from '../host';
import type { Reading } from './reading';

const MOST_WAYS = 64;

/** What a matcher asks that a site cannot tell. */
export interface Question {
  key: string;
  /** The answer for an ordinary request. */
  usually: boolean;
  about?: 'path' | 'preflight' | 'file';
}

export interface Target {
  /** A wildcard stands for the names that have no rule of their own. */
  host: string;
  scheme: 'http' | 'https';
}

/** Gives an outcome to end the request. */
export type Handler = (visit: Visit) => Outcome | void;

export class Visit {
  /** All that the directives so far have said of the outcome. */
  readonly terms: Omit<Outcome, 'answer'> & { strips: string; prepends: string } = { strips: '', prepends: '' };
  root?: string;
  isSinglePage = false;
  /** `php_fastcgi` runs the scripts, and leaves other files to a later directive. */
  scripts?: Answer;
  /** The start that was taken off need not have ended at a slash. */
  isStrippedLoosely = false;
  readonly asked: Question[] = [];

  constructor(
    readonly target: Target,
    readonly probe: Probe,
    /** The keys of the questions whose answer is not the usual one. */
    private readonly unusual: string[],
    readonly reading: Reading,
  ) {}

  /** After the rewrites so far. */
  get path(): string {
    const rest = this.probe.path.slice(this.terms.strips.length);
    return this.terms.prepends + (rest.startsWith('/') ? rest : `/${rest}`);
  }

  /** The probe is for one path, and does not stand for all below one. */
  get isExact(): boolean {
    return !/\p{Co}/u.test(this.probe.path);
  }

  /** Tells the probe which requests end up at this path after the rewrites so far. */
  mark({ path, isPrefix }: PathMark, mayRefuse = true): void {
    const { strips, prepends } = this.terms;
    if (!path.toLowerCase().startsWith(`${prepends.toLowerCase()}/`)) return;
    const rest = path.slice(prepends.length);
    this.probe.mark({ path: strips + rest, isPrefix });
    if (this.isStrippedLoosely && mayRefuse) this.probe.mark({ path: strips + rest.slice(1), isPrefix });
  }

  ask(question: Question): boolean {
    if (!this.asked.some(({ key }) => key === question.key)) this.asked.push(question);
    return question.usually !== this.unusual.includes(question.key);
  }

  doubt(why: string): void {
    this.terms.doubt ??= why;
  }

  setHeaders(kind: 'responseHeaders' | 'proxyHeaders', headers: [string, string][]): void {
    this.reading.spend(headers.length + Object.keys(this.terms[kind] ?? {}).length);
    if (headers.length > 0) this.terms[kind] = { ...this.terms[kind], ...Object.fromEntries(headers) };
  }

  /** Fills in the placeholders that are the same for all of a site's requests. */
  fill(text: string): string {
    const { host, scheme } = this.target;
    const named = text.replace(
      /\{(?:http\.request\.)?(?:(scheme)|(host|hostport)|(?:host\.)?labels\.(\d))\}/g,
      (whole, isScheme, isHost, label) => {
        const value = isScheme ? scheme : isHost ? host : host.split('.').at(-1 - Number(label));
        return value === undefined || value.includes('*') ? whole : value;
      },
    );
    return this.reading.fill(named);
  }

  end(answer: Answer): Outcome {
    if (!this.scripts) return { ...this.terms, answer };
    if (!answer.root)
      this.doubt('it runs scripts with no file_server, and a site here also serves the files beside them');
    return { ...this.terms, answer: this.scripts };
  }
}

/** An answer to a CORS preflight, or a redirect that takes some paths along to another place, keeps nobody out. */
function isNoGuard({ answer }: Outcome, unusual: Question[]): boolean {
  const { redirect } = answer;
  if (redirect) return unusual.every(({ about }) => about === 'file' || (about === 'path' && redirect.keep_path));
  return (answer.respond ?? 400) < 300 && unusual.some(({ about }) => about === 'preflight');
}

/** Sends the request through once for each way that its questions can be answered, the usual way first. */
export function outcomesOf(
  handler: Handler,
  target: Target,
  probe: Probe,
  reading: Reading,
  onLoss: () => void,
): Outcome[] {
  const outcomes: Outcome[] = [];
  const ways = [{ unusual: [] as Question[], settled: 0 }];
  for (const [index, { unusual, settled }] of ways.entries()) {
    const visit = new Visit(
      target,
      probe,
      unusual.map(({ key }) => key),
      reading,
    );
    if (index === MOST_WAYS) visit.doubt('too many of its matchers ask for what a site cannot tell');
    // Where nothing answers, Caddy sends an empty page.
    const outcome = handler(visit) ?? visit.end({ respond: 404 });
    if (index > 0 && index < MOST_WAYS && isNoGuard(outcome, unusual)) onLoss();
    else outcomes.push(outcome);
    if (index === MOST_WAYS) break;
    for (const [at, question] of visit.asked.slice(0, MOST_WAYS * 2).entries())
      if (at >= settled) ways.push({ unusual: [...unusual, question], settled: at + 1 });
  }
  return outcomes;
}
