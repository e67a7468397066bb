import { Unreadable } from '../../reading/intake';
import { isNetwork } from '../clients';
import { hasPlaceholder, type Reading } from './reading';
import { allIn, placeOf, type Directive } from './syntax';
import type { Question, Visit } from './visit';

/** One that only tunes the answer takes the usual answer to what a site cannot tell. */
export type Condition = (visit: Visit, onlyTunes?: boolean) => boolean;

export interface Matcher {
  holds: Condition;
  /** The same for matchers that say the same. */
  key: string;
  /** Its path, if it names just one. Caddy sorts by it. */
  path?: string;
}

/** What one site block names, at any depth. */
export interface Named {
  hosts: Set<string>;
  networks: Set<string>;
  /** An address may come from a proxy's header. */
  trustsProxies?: 'some' | 'all';
  hasCrowdSec?: boolean;
}

const PRIVATE_RANGES = ['192.168.0.0/16', '172.16.0.0/12', '10.0.0.0/8', '127.0.0.0/8', 'fd00::/8', '::1'];

/** Lines of these kinds join into one list of choices. */
const LISTS = ['path', 'host', 'method', 'remote_ip', 'client_ip'];

const asking =
  (question: Question): Condition =>
  (visit, onlyTunes) =>
    onlyTunes ? question.usually : visit.ask(question);

const anyOf =
  (conditions: Condition[]): Condition =>
  (visit, onlyTunes) => {
    visit.reading.spend(conditions.length);
    return conditions.some((holds) => holds(visit, onlyTunes));
  };

/** Somewhere below the folder that the pattern begins with. */
function somePath(start: string, pattern: string): Condition {
  const isBelow = pathCondition(`${start.slice(0, start.lastIndexOf('/') + 1) || '/'}*`);
  return (visit, onlyTunes) =>
    !onlyTunes && isBelow(visit) && visit.ask({ key: `${pattern} ${visit.path}`, usually: false, about: 'path' });
}

/** Caddy compares paths without regard to case. */
export function pathCondition(pattern: string): Condition {
  if (pattern === '*' || pattern === '/*') return () => true;
  const isPrefix = pattern.endsWith('*');
  const path = isPrefix ? pattern.slice(0, -1) : pattern;
  const odd = path.search(/[*?[\\%{]|\/\/|(?<=\/)\.{1,2}(?:\/|$)/);
  if (odd >= 0) return somePath(path.startsWith('/') ? path.slice(0, odd) : '', pattern);
  const wanted = path.toLowerCase();
  return (visit, onlyTunes) => {
    visit.mark({ path, isPrefix }, !onlyTunes);
    return isPrefix ? visit.path.toLowerCase().startsWith(wanted) : visit.path.toLowerCase() === wanted;
  };
}

/** A `*` in the pattern stands for one label. */
export function coversHost(pattern: string, host: string): boolean {
  if (!pattern.includes('*')) return pattern === host;
  const [wanted, labels] = [pattern.split('.'), host.split('.')];
  return wanted.length === labels.length && wanted.every((label, index) => label === '*' || label === labels[index]);
}

function hostCondition(pattern: string, named: Named): Condition {
  const isUnsure = asking({ key: `host ${pattern}`, usually: false });
  if (hasPlaceholder(pattern)) return isUnsure;
  const host = pattern.toLowerCase();
  named.hosts.add(host);
  // `admin.*.lan` takes some of the names that `*.home.lan` stands for.
  const mayOverlap = (own: string) =>
    host.includes('.*') && own.startsWith('*') && coversHost(host.replace(/^[^.]*/, '*'), own);
  return (visit, onlyTunes) =>
    coversHost(host, visit.target.host) || (mayOverlap(visit.target.host) && isUnsure(visit, onlyTunes));
}

function addressCondition(kind: string, values: string[], named: Named): Condition {
  if (values.includes('forwarded')) named.trustsProxies = 'all';
  else if (kind === 'client_ip') named.trustsProxies ??= 'some';
  const given = values.flatMap((value) =>
    value === 'private_ranges' ? PRIVATE_RANGES : value === 'forwarded' ? [] : value,
  );
  const networks = given.filter(isNetwork);
  for (const network of networks) named.networks.add(network);
  const unread = given.filter((value) => !isNetwork(value)).map((key) => asking({ key, usually: false }));
  return anyOf([({ probe, reading }) => (reading.spend(networks.length), probe.isFrom(networks)), ...unread]);
}

function conditionFor(line: Directive, named: Named, reading: Reading): Condition {
  const [kind = '', ...written] = line.words;
  const values = LISTS.includes(kind) ? written.map((value) => reading.fill(value)) : written;
  const key = line.block ? `${line.file.name} ${line.line} ${line.words.join(' ')}` : line.words.join(' ');
  switch (kind) {
    case 'not': {
      const { holds } = matcherOf(line, named, reading);
      return (visit, onlyTunes) => !holds(visit, onlyTunes);
    }
    case 'path':
      return anyOf(values.map(pathCondition));
    case 'path_regexp': {
      const pattern = values.at(-1) ?? '';
      const [, start = ''] = /^\^(\/[\w/-]*)(?![?*{])/.exec(pattern) ?? [];
      return somePath(pattern.includes('|') ? '' : start, key);
    }
    case 'host':
      return anyOf(values.map((value) => hostCondition(value, named)));
    case 'remote_ip':
    case 'client_ip':
      return addressCondition(kind, values, named);
    case 'method':
      return asking({
        key,
        usually: values.includes('GET'),
        about: values.join() === 'OPTIONS' ? 'preflight' : undefined,
      });
    case 'protocol':
      return /^https?$/.test(values[0] ?? '')
        ? ({ target }) => target.scheme === values[0]
        : asking({ key, usually: false });
    case 'file':
      return asking({ key, usually: false, about: 'file' });
    default:
      return asking({ key, usually: kind === 'header' && Boolean(values[0]?.startsWith('!')) });
  }
}

/** Reads `@name …` or `not …`, whose matchers follow on its line or in its block. All of them must hold. */
export function matcherOf(definition: Directive, named: Named, reading: Reading): Matcher {
  const words = definition.words.slice(1);
  const lines: Directive[] = [];
  const lists = new Map<string, string[]>();
  for (const line of words.length > 0 ? [{ ...definition, words }] : (definition.block ?? [])) {
    reading.spend(line.words.length);
    if (line.words[0] === 'not' && line.words[1] === 'not')
      throw new Unreadable('not stands twice in a row', placeOf(line));
    const [kind = '', ...values] = line.words;
    const list = lists.get(kind);
    if (list) for (const value of values) list.push(value);
    else
      lines.push({
        ...line,
        words: LISTS.includes(kind) ? (lists.set(kind, [...line.words]).get(kind) ?? []) : line.words,
      });
  }
  // What a site can tell goes first, so that the rest is asked only where it matters.
  const isPlain = ({ words: [kind = ''] }: Directive) => kind !== 'method' && LISTS.includes(kind);
  const conditions = lines
    .sort((a, b) => Number(isPlain(b)) - Number(isPlain(a)))
    .map((line) => conditionFor(line, named, reading));
  const [, path, second] = lists.get('path') ?? [];
  return {
    holds: (visit, onlyTunes) => (
      visit.reading.spend(conditions.length),
      conditions.every((holds) => holds(visit, onlyTunes))
    ),
    key: lines
      .map(({ words, block }) => [words, ...allIn(block).map((each) => each.words)].flat().join(' '))
      .sort()
      .join('\n'),
    path: second === undefined ? path : undefined,
  };
}
