import type * as z from 'zod';
import { appSchema, MAX_APPS } from '../entities/app';
import { fields, isBlank, list } from '../values/fields';
import { groupKey, groupSchema, MAX_GROUPS } from '../entities/group';
import { settingsSections } from '../settings';
import { authFields, checkMethod } from '../settings/auth';
import { checkPorts, serverFields } from '../settings/server';
import { MAX_SITES, siteSchema } from '../entities/site';
import { faultsOf } from '../entities/site-faults';
import { fileUserSchema, MAX_USERS, userKey } from '../entities/user';
import type { Changes, Problem } from '../validate';

export const configSchema = fields({
  ...settingsSections,
  server: fields({ ...serverFields, gateway_sites: list(siteSchema, MAX_SITES).default([]) })
    .superRefine(checkPorts)
    .prefault({}),
  auth: fields({ ...authFields, users: list(fileUserSchema, MAX_USERS).default([]) })
    .superRefine(checkMethod)
    .prefault({}),
  groups: list(groupSchema, MAX_GROUPS).default([]),
  apps: list(appSchema, MAX_APPS).default([]),
});

export type Config = z.output<typeof configSchema>;

/** Only what a file spells out, without defaults: apps by slug, sites by domain, groups and users by key, settings by section. */
export type Stated = Record<'apps' | 'groups' | 'sites' | 'users' | 'settings', Map<string, Changes>>;

const spelledOut = (valid: object, written: unknown): Changes =>
  Object.fromEntries(Object.entries(valid).filter(([key]) => !isBlank((written as Changes | undefined)?.[key])));

/** A file that names a sign-in method counts as set up, whatever its `setup_complete` says. */
function statedAuth(auth: object, written: unknown): Changes {
  const stated = spelledOut(auth, written);
  delete stated.users;
  delete stated.setup_complete;
  return stated.method ? { ...stated, setup_complete: true } : stated;
}

/** Pairs a valid config with the input it came from. Entries that share an identity are problems. */
export function findStated({ apps, groups, auth, ...sections }: Config, input: Changes) {
  const { gateway_sites: sites, ...server } = sections.server;
  const settings = { ...sections, server };
  const problems: Problem[] = [];

  function collect<Entry extends Changes>(
    path: string[],
    entries: Entry[],
    identify: (entry: Entry) => string,
    cure: string,
  ) {
    const section = path.reduce<unknown>((parent, step) => (parent as Changes | undefined)?.[step], input);
    const written = Array.isArray(section) ? (section as Changes[]) : [];
    const indexes = [...written.keys()].filter((index) => !isBlank(written[index]));
    const isOrdered = indexes.some((index) => !isBlank(written[index]?.order));
    const stated = new Map<string, Changes>();
    for (const [position, entry] of entries.entries()) {
      const index = indexes[position] ?? position;
      const label = ['username', 'domain'].find((key) => key in entry) ?? 'name';
      const twin = stated.get(identify(entry));
      if (twin) problems.push({ path: [...path, index, label], message: `clashes with "${twin[label]}"; ${cure}` });
      const place = 'order' in entry && { order: isOrdered ? 0 : position };
      stated.set(identify(entry), { ...place, ...spelledOut(entry, written[index]) });
    }
    return stated;
  }

  const stated: Stated = {
    apps: collect(['apps'], apps, ({ slug }) => slug, 'give one of them another name or its own slug'),
    groups: collect(['groups'], groups, ({ name }) => groupKey(name), 'give one of them another name'),
    sites: collect(['server', 'gateway_sites'], sites, ({ domain }) => domain, 'list several backends in one site'),
    users: collect(['auth', 'users'], auth.users, ({ username }) => userKey(username), 'give one of them another name'),
    settings: new Map(Object.entries(settings).map(([name, section]) => [name, spelledOut(section, input[name])])),
  };
  stated.settings.set('auth', statedAuth(auth, input.auth));
  if (stated.sites.has(server.tls.domain ?? '')) {
    problems.push({ path: ['server', 'tls', 'domain'], message: 'is also the domain of a site; give each its own' });
  }
  for (const [index, site] of sites.entries()) {
    const faults = faultsOf(site, sites.toSpliced(index, 1), server);
    problems.push(
      ...faults.map(({ path, message }) => ({ path: ['server', 'gateway_sites', index, ...path], message })),
    );
  }
  return { stated, problems };
}
