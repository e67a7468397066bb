// Turns what a host does into a site that refuses all that the host refused.
import { isDeepStrictEqual } from 'node:util';
import type { Changes } from '../../config/validate';
import { clientsAmong } from './clients';
import { isRefusal, LIKE_AN_IDENTITY, serves, turnsAway, type Answer, type Host, type Outcome } from './host';
import { PathRules, type Passing } from './path-rules';
import { isAlike, survey, type Finding, type Remarks, type Stem } from './survey';

const MOST_NETWORKS = 200;
/** No backend takes these on trust. */
const VISITORS_OWN = /^(authorization|user-agent)$/i;

export interface SiteKeys {
  /** All but the names and TLS. Absent where every request is refused. */
  keys?: Changes;
  /** For `Intake.addSite`. */
  doubt?: string;
  /** Each names something that is not carried over. */
  losses: string[];
}

/** A site can take off only a whole entry's path, so what the host left of it goes on the answer's own address. */
function answerAt(stem: string, { answer, strips = '', prepends = '' }: Outcome): Answer {
  const { backend_url, root, redirect } = answer;
  if (!serves(answer) && !redirect?.keep_path) return answer;
  const folder = prepends + (strips && stem.slice(strips.length).replace(/^(?=[^/])/, '/'));
  const inFolder = (start: string) => (folder ? start.replace(/\/$/, '') + folder : start);
  return {
    ...answer,
    ...(root ? { root: inFolder(root) } : backend_url && { backend_url: backend_url.map(inFolder) }),
    ...(redirect && { redirect: { ...redirect, to: inFolder(redirect.to) } }),
    ...(strips && stem && { strip_path: true }),
  };
}

function tuningOf({ responseHeaders = {}, maxBody, timeout }: Outcome, site?: Outcome): Changes {
  const headers = Object.entries(responseHeaders).filter(([name, value]) => site?.responseHeaders?.[name] !== value);
  return {
    ...(headers.length > 0 && { response_headers: Object.fromEntries(headers) }),
    ...(maxBody && maxBody !== site?.maxBody && { max_body: maxBody }),
    ...(timeout && timeout !== site?.timeout && { timeout }),
  };
}

/** A site's headers go to each of its backends, and a value may be one backend's secret. */
function sharedKeys(outcomes: Outcome[], { losses }: Remarks): Changes {
  const proxied = outcomes.filter(({ answer }) => answer.backend_url);
  const headers = new Map<string, string>();
  for (const [name, value] of proxied.flatMap(({ proxyHeaders = {} }) => Object.entries(proxyHeaders))) {
    const isShared = /^(\$\{\w+\})?$/.test(value) || proxied.every((each) => each.proxyHeaders?.[name] === value);
    if (isShared) headers.set(name, value);
    else losses.add(`the header ${name.slice(0, 100)}, which only some of its backends get`);
    if (!headers.has(name) && LIKE_AN_IDENTITY.test(name) && !VISITORS_OWN.test(name)) headers.set(name, '');
  }
  return {
    ...(headers.size > 0 && { proxy_headers: Object.fromEntries(headers) }),
    ...Object.fromEntries(proxied.flatMap(({ siteFlags = [] }) => siteFlags.map((flag) => [flag, true]))),
  };
}

function pathsOf(stems: Stem[], site: Finding, rules: PathRules): Changes[] {
  const paths: Changes[] = [];
  const root = { start: '', outcome: site.outcome, passing: rules.atRoot };
  const placed = [root];

  /** Adds an entry where the path differs from what lies around it. */
  function place(entry: Changes, stem: string, found: Finding, around: { outcome: Outcome; passing: Passing }) {
    const { outcome } = found;
    const start = entry.prefix ? stem : `${stem}/`;
    const { keys, passing } = rules.add(entry.exact ? String(entry.path) : `${start}*`, found, around.passing);
    const tuning = isRefusal(outcome.answer) ? {} : tuningOf(outcome, site.outcome);
    const isTunedAlike = isRefusal(outcome.answer) || isDeepStrictEqual(tuning, tuningOf(around.outcome, site.outcome));
    const isSitesOwn = isAlike(outcome, site.outcome) && !outcome.strips;
    if (!isAlike(outcome, around.outcome) || !isTunedAlike || Object.keys(keys).length > 0)
      paths.push({ ...entry, ...(!isSitesOwn && answerAt(stem, outcome)), ...tuning, ...keys });
    return { start, outcome, passing };
  }

  const opensLongerNames = (stem: string, beside: Finding, { outcome, passing }: typeof root) =>
    turnsAway(beside.outcome.answer, outcome.answer) ||
    (!isRefusal(outcome.answer) && rules.wouldOpen(`${stem}*`, beside, passing));

  for (const { stem, below, exact, beside } of stems) {
    let around = placed.findLast(({ start }) => stem.startsWith(start)) ?? root;
    if (beside && opensLongerNames(stem, beside, around)) {
      // A part of a name cannot be taken off.
      const found = beside.outcome.strips ? { ...beside, outcome: { answer: { respond: 404 } } } : beside;
      placed.push((around = place({ path: stem, prefix: true }, stem, found, around)));
    }
    const own = stem ? place({ path: stem }, stem, below, around) : root;
    placed.push(own);

    for (const found of exact) {
      const { path, outcome, isNamed } = found;
      const isUnmeant = !isNamed && path === stem && !isAlike(outcome, own.outcome);
      if (isUnmeant && isRefusal(own.outcome.answer)) continue;
      // `/app/*` leaves `/app` to the answer around it. To close `/app` would close `/app/` too, as another spelling.
      if (isUnmeant && !serves(outcome.answer) && serves(own.outcome.answer))
        paths.push({ path, exact: true, redirect: { to: `${stem}/`, status: 308, keep_path: false } });
      else if (isUnmeant && !isRefusal(outcome.answer) && !rules.wouldOpen(path, found, own.passing)) continue;
      else place({ path, exact: true }, stem, found, own);
    }
  }
  return paths;
}

export function siteKeysFor(host: Host): SiteKeys {
  const remarks: Remarks = { doubts: new Set(), losses: new Set() };
  const networks = [...new Set(host.networks)];
  if (networks.length > MOST_NETWORKS) remarks.doubts.add(`its rules name more than ${MOST_NETWORKS} addresses`);
  const clients = clientsAmong(networks.slice(0, MOST_NETWORKS));
  const stems = survey(host, clients, remarks);
  const outcomes = stems.flatMap(({ below, exact }) => [below, ...exact]).map(({ outcome }) => outcome);
  const site = stems[0]?.below;
  if (!site || outcomes.every(({ answer }) => isRefusal(answer))) return { losses: [...remarks.losses] };

  const rules = new PathRules(clients, site, remarks);
  const paths = pathsOf(stems, site, rules);
  const keys = {
    ...answerAt('', site.outcome),
    ...tuningOf(site.outcome),
    ...sharedKeys(outcomes, remarks),
    ...rules.siteKeys,
    ...(paths.length > 0 && { paths }),
  };
  return { keys, doubt: [...remarks.doubts][0], losses: [...remarks.losses] };
}
