import type { App, Settings } from '../../config';
import { appSchema, MAX_APPS } from '../../config/entities/app';
import { groupKey, groupSchema, MAX_GROUPS } from '../../config/entities/group';
import { movedSecrets, withoutSecrets } from '../../config/secrets/app';
import { isRecord } from '../../config/values/fields';
import { isVoid } from '../values';
import type { Draft } from './draft';
import { planEntries } from './entries';
import { holdBack, keepDestination, keepRules, keepSecrets, NO_SIGN_IN } from './safeguards';
import { fitTiles, mark, withStoredSecrets } from './tiles';

const hasRule = ({ min_role = 'user', allowed_groups, access, require_second_step = false }: App) =>
  require_second_step || min_role !== 'user' || !isVoid([...allowed_groups]) || !isVoid(access);

function isBehindSignIn({ source }: Draft): boolean {
  if (source.isBehindLogin) return true;
  const auth = source.settings?.auth;
  return isRecord(auth) && typeof auth.method === 'string' && !/^\s*(none)?\s*$/i.test(auth.method);
}

/** Gives the name of each group by its key. */
async function planGroups(draft: Draft): Promise<Map<string, string>> {
  const groups = await planEntries(draft, draft.source.groups, {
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

export async function planApps(draft: Draft, { auth }: Settings): Promise<App[]> {
  const tiles = await fitTiles(draft);
  const groups = await planGroups(draft);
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
      const tile = tiles.get(entry.slug);
      const safeguard = () => {
        keepSecrets(candidate, (fields) => withoutSecrets(fields).app);
        keepDestination(candidate, movedSecrets);
      };
      if (tile) {
        withStoredSecrets(tile, candidate, safeguard);
        mark(tile, candidate);
      } else safeguard();
      keepRules(candidate);
      const isGuarded = isBehindSignIn(draft) || hasRule(entry);
      const held = holdBack(candidate, auth.method === 'none' && isGuarded && NO_SIGN_IN);
      return held ?? (values.proxy && values.url !== candidate.stored?.url ? tile?.note : undefined);
    },
  });
}
