import { isDeepStrictEqual } from 'node:util';
import type { App, Settings, Site } from '../config';
import { appSchema, MAX_APPS } from '../config/entities/app';
import { isRecord } from '../config/values/fields';
import { groupKey, groupSchema, MAX_GROUPS } from '../config/entities/group';
import { movedSecrets, withoutSecrets } from '../config/secrets/app';
import { asksForSignIn, MAX_SITES, siteSchema, type SubPath } from '../config/entities/site';
import { faultsOf } from '../config/entities/site-faults';
import { maskSecret } from '../config/secrets/places';
import { movedSiteSecrets, siteWithoutSecrets } from '../config/secrets/site';
import type { Changes } from '../config/validate';
import { isVoid, type Draft } from './draft';
import { planEntries, type Candidate } from './entries';

/** An unknown key with such a name may be a rule that would be lost. */
const LIKE_A_RULE = /access|auth|role|allow|groups|users|client_ca|second_step/i;

const NO_SIGN_IN = 'the file keeps it behind a sign-in, and this Mullion asks for none';

/** A file without secrets, such as an export, takes none away. */
function keepSecrets({ stored, values, keep }: Candidate<Changes>, strip: (fields: Changes) => Changes): void {
  if (!stored) return;
  const [storedBare, givenBare] = [strip(stored), strip(values)];
  for (const [field, value] of Object.entries(values)) {
    const old = stored[field];
    if (field.endsWith('_headers') && isRecord(old) && isRecord(value)) {
      const given = new Set(Object.keys(value).map((name) => name.toLowerCase()));
      const others = Object.entries(old).filter(([name]) => !given.has(name.toLowerCase()));
      values[field] = { ...Object.fromEntries(others), ...value };
    } else if (isDeepStrictEqual(value, storedBare[field])) delete values[field];
    else if (!isDeepStrictEqual(old, storedBare[field]) && isDeepStrictEqual(value, givenBare[field])) {
      keep(field, 'the one here holds a secret that the file lacks');
    }
  }
}

const ADDRESS_FIELDS = ['url', 'backend_url', 'paths'];

/** Someone else's file must not have the secrets that are stored here sent to a server of its choosing. */
function keepDestination<Entry extends Changes>(
  { entry, stored, values, keep }: Candidate<Entry>,
  findMoved: (changes: Changes, stored: Entry) => string[],
): void {
  if (!stored) return;
  const known = { ...values };
  // By now the stored headers are among the values, and the file knows only those that it gave.
  for (const [field, headers] of Object.entries(values)) {
    if (!field.endsWith('_headers') || !isRecord(headers)) continue;
    const given = entry[field] as Changes;
    const knownValue = (name: string, value: unknown) =>
      Object.hasOwn(given, name) ? value : maskSecret(String(value));
    known[field] = Object.fromEntries(Object.entries(headers).map(([name, value]) => [name, knownValue(name, value)]));
  }
  if (findMoved(known, stored).length === 0) return;
  for (const field of ADDRESS_FIELDS) {
    if (field in values && !isDeepStrictEqual(values[field], stored[field])) {
      keep(field, 'secrets that are stored here would go to another address');
    }
  }
}

/** Files spell out these defaults where they have no rule. */
function keepRules({ stored, values, keep }: Candidate<Changes>): void {
  const why = 'an import takes no access rule away';
  if (stored?.require_auth && values.require_auth === false) keep('require_auth', why);
  if (stored?.require_second_step && values.require_second_step === false) keep('require_second_step', why);
  if ((stored?.min_role ?? 'user') !== 'user' && values.min_role === 'user') keep('min_role', why);
}

const closesSomething = (entry: SubPath) =>
  asksForSignIn(entry) || Boolean(entry.allowed_ips?.length) || (entry.respond ?? 0) >= 400;

const PATH_RULES: ((entry: SubPath) => boolean)[] = [
  closesSomething,
  ({ require_second_step = false }) => require_second_step,
  ({ min_role = 'user' }) => min_role !== 'user',
  ({ allowed_groups = [] }) => allowed_groups.length > 0,
];

/** A list of paths is replaced whole, and so would be its rules. */
function keepPathRules({ entry, stored, values, keep }: Candidate<Site>): void {
  const isLost = (old: SubPath) =>
    PATH_RULES.some((has) => has(old) && !entry.paths.some((given) => given.path === old.path && has(given)));
  if (values.paths && stored?.paths.some(isLost)) keep('paths', 'an import takes no access rule away');
}

/** Disables an entry that would be more open than it was, unless it already runs here at the same address. */
function holdBack({ stored, values, unknownKeys }: Candidate<Changes>, cause: string | false): string | undefined {
  const lostRule = unknownKeys.find((key) => LIKE_A_RULE.test(key));
  const why = lostRule ? `${lostRule} may be an access rule, and was not understood` : cause;
  if (!why || values.enabled === false) return;
  const isMoved = [...ADDRESS_FIELDS, 'proxy'].some(
    (field) => field in values && !isDeepStrictEqual(values[field], stored?.[field]),
  );
  if (stored?.enabled && !isMoved) return;
  values.enabled = false;
  return `Disabled, since ${why}.`;
}

const hasRule = ({ min_role = 'user', allowed_groups, access, require_second_step = false }: App) =>
  require_second_step || min_role !== 'user' || !isVoid([...allowed_groups]) || !isVoid(access);

function isBehindSignIn({ source }: Draft): boolean {
  if (source.isBehindLogin) return true;
  const auth = source.settings?.auth;
  return isRecord(auth) && typeof auth.method === 'string' && !/^\s*(none)?\s*$/i.test(auth.method);
}

/** Gives the name of each group by its key. */
function planGroups(draft: Draft): Map<string, string> {
  const groups = planEntries(draft, draft.source.groups, {
    kind: 'group',
    path: ['groups'],
    schema: groupSchema,
    label: 'name',
    keyOf: ({ name }) => groupKey(name),
    stored: draft.before.groups,
    max: MAX_GROUPS,
    adjust({ stored, values }) {
      if (stored) delete values.name;
      return undefined;
    },
  });
  return new Map(groups.map(({ name }) => [groupKey(name), name]));
}

export function planApps(draft: Draft, { auth }: Settings): App[] {
  const groups = planGroups(draft);
  function groupCalled(name: string): string {
    const key = groupKey(name);
    if (!groups.has(key)) {
      groups.set(key, name);
      draft.writes.push({ kind: 'group', name, action: 'add', fields: [], key, values: { name } });
    }
    return groups.get(key) ?? name;
  }

  return planEntries<App>(draft, draft.source.apps, {
    kind: 'app',
    path: ['apps'],
    schema: appSchema,
    label: 'name',
    keyOf: ({ slug }) => slug,
    stored: draft.before.apps,
    max: MAX_APPS,
    adjust(candidate) {
      const { entry, values } = candidate;
      if (entry.group) values.group = groupCalled(entry.group);
      keepSecrets(candidate, (fields) => withoutSecrets(fields).app);
      keepDestination(candidate, movedSecrets);
      keepRules(candidate);
      return holdBack(candidate, auth.method === 'none' && (isBehindSignIn(draft) || hasRule(entry)) && NO_SIGN_IN);
    },
  });
}

export function planSites(draft: Draft, { auth, server }: Settings, apps: App[]): void {
  const appNames = new Set(apps.flatMap(({ name, slug }) => [name.toLowerCase(), slug]));
  function dangerTo({ require_auth, app_name, paths }: Site): string | false {
    if (auth.method === 'none') return (require_auth || paths.some(asksForSignIn)) && NO_SIGN_IN;
    return (
      require_auth &&
      !!app_name &&
      !appNames.has(app_name.toLowerCase()) &&
      'the app whose access rules it follows is missing'
    );
  }

  planEntries<Site>(draft, draft.source.sites, {
    kind: 'site',
    path: ['server', 'gateway_sites'],
    schema: siteSchema,
    label: 'domain',
    keyOf: ({ domain }) => domain,
    stored: draft.before.sites,
    max: MAX_SITES,
    veto: ({ domain }) => (domain === server.tls.domain ? "that is the dashboard's own name" : undefined),
    faultsOf: (site, others) => faultsOf(site, others, server),
    adjust(candidate) {
      keepSecrets(candidate, (fields) => siteWithoutSecrets(fields).site);
      keepDestination(candidate, movedSiteSecrets);
      keepRules(candidate);
      keepPathRules(candidate);
      return holdBack(candidate, dangerTo(candidate.entry));
    },
  });
}
