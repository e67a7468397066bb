import type { App, Settings, Site } from '../../config';
import { asksForSignIn, MAX_SITES, namesOf, siteSchema, type SubPath } from '../../config/entities/site';
import { faultsOf } from '../../config/entities/site-faults';
import { movedSiteSecrets, siteWithoutSecrets } from '../../config/secrets/site';
import { foldName } from '../../config/values/fold-name';
import { hostPattern, wildcardOf } from '../../config/values/host-name';
import { NEEDS_CROWDSEC, quoted } from '../source';
import { leaveOut, type Draft, type Notes } from './draft';
import { planEntries, type Candidate } from './entries';
import { closeStrayParts, isStandIn, whyNotLocal } from './local-paths';
import { holdBack, keepDestination, keepRules, keepSecrets, NO_SIGN_IN } from './safeguards';

const refuses = (entry: SubPath) => (entry.respond ?? 0) >= 400 && !isStandIn(entry);

const PATH_RULES: ((entry: SubPath) => boolean)[] = [
  refuses,
  asksForSignIn,
  ({ allowed_ips = [] }) => allowed_ips.length > 0,
  ({ require_second_step = false }) => require_second_step,
  ({ min_role = 'user' }) => min_role !== 'user',
  ({ allowed_groups = [] }) => allowed_groups.length > 0,
];

const reachesAsFar = (given: SubPath, old: SubPath) =>
  given.path === old.path && (!given.exact || old.exact) && (given.prefix || !old.prefix);

/** A list of paths is replaced whole, and so would be its rules. */
function keepPathRules({ entry, stored, values, keep }: Candidate<Site>): void {
  const isLost = (old: SubPath) =>
    PATH_RULES.some(
      (has) => has(old) && !entry.paths.some((given) => reachesAsFar(given, old) && (has(given) || refuses(given))),
    );
  if (values.paths && stored?.paths.some(isLost)) keep('paths', 'an import takes no access rule away');
}

/** What only stood in for a site's answer gives way to the real one, and the other way round nothing is lost. */
function replaceAnswer({ stored, values }: Candidate<Site>): void {
  if (!stored) return;
  if (isStandIn(values as Site) && !isStandIn(stored))
    for (const key of ['respond', 'respond_body']) delete values[key];
  const isStoodIn = isStandIn(stored) || (!stored.enabled && stored.respond === 404);
  if (isStoodIn && (values.backend_url ?? values.root ?? values.redirect))
    Object.assign(values, { respond: null, respond_body: null });
}

/** A wildcard would answer for a name that was left out, and with none of that name's rules. */
function closeLeftOutNames(draft: Notes, sites: Site[], server: Settings['server']): void {
  const served = new Set([server.tls.domain, ...sites.flatMap(namesOf)]);
  let room = MAX_SITES - sites.length;
  for (const given of draft.source.hostNames) {
    const domain = hostPattern.safeParse(given).data;
    if (!domain || served.has(domain) || !served.has(wildcardOf(domain))) continue;
    served.add(domain);
    const note = `Disabled, and only here so that ${wildcardOf(domain)} does not answer for it.`;
    const values = { domain, respond: 404, enabled: false };
    if (room-- > 0)
      draft.writes.push({ kind: 'site', name: domain, action: 'add', fields: [], note, key: domain, values });
    else dropWildcard(draft, wildcardOf(domain));
  }
}

function dropWildcard(draft: Notes, wildcard: string): void {
  const index = draft.writes.findIndex(
    ({ kind, key, values }) => kind === 'site' && [key, values.aliases].flat().includes(wildcard),
  );
  if (index < 0) return;
  draft.writes.splice(index, 1);
  leaveOut(draft, `site "${wildcard}"`, 'it would answer for names that were left out');
}

export const asksCrowdSec = ({ bans }: Settings['auth']): boolean => bans.enabled && Boolean(bans.crowdsec.url);

export const planSites = (draft: Draft, settings: Settings, apps: App[]): Promise<void> =>
  planSitesAmong(draft, draft.before.sites, settings, apps);

export async function planSitesAmong(
  draft: Notes,
  stored: readonly Site[],
  { auth, server }: Pick<Settings, 'auth' | 'server'>,
  apps: App[],
): Promise<void> {
  const appNames = new Set(apps.flatMap(({ name, slug }) => [foldName(name), slug]));
  const doubts = new Map(
    [...draft.source.doubts]
      .filter(([, doubt]) => doubt !== NEEDS_CROWDSEC || !asksCrowdSec(auth))
      .map(([domain, doubt]) => [hostPattern.safeParse(domain).data, doubt]),
  );
  function dangerTo({ require_auth, app_name, paths }: Site): string | false {
    if (auth.method === 'none') return (require_auth || paths.some(asksForSignIn)) && NO_SIGN_IN;
    return (
      require_auth &&
      !!app_name &&
      !appNames.has(foldName(app_name)) &&
      'the app whose access rules it follows is missing'
    );
  }

  const sites = await planEntries<Site>(draft, draft.source.sites, {
    kind: 'site',
    path: ['server', 'gateway_sites'],
    schema: siteSchema,
    label: 'domain',
    keyOf: ({ domain }) => domain,
    stored,
    max: MAX_SITES,
    veto: (site) =>
      site.domain === server.tls.domain ? "that is the dashboard's own name" : whyNotLocal(site, server.local_paths),
    faultsOf: (site, others) => faultsOf(site, others, server),
    adjust(candidate) {
      for (const { key, why } of closeStrayParts(candidate, server.local_paths))
        leaveOut(draft, `${key} of site ${quoted(candidate.entry.domain)}`, why);
      keepSecrets(candidate, (fields) => siteWithoutSecrets(fields).site);
      keepDestination(candidate, movedSiteSecrets);
      keepRules(candidate);
      keepPathRules(candidate);
      replaceAnswer(candidate);
      return holdBack(candidate, doubts.get(candidate.entry.domain) ?? dangerTo(candidate.entry));
    },
  });
  closeLeftOutNames(draft, sites, server);
}
