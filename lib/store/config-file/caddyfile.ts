// The sites of `server.gateway` are applied on their own, so that a faulty Caddyfile holds nothing else up.
import { isDeepStrictEqual } from 'node:util';
import { namesOf } from '../../config/entities/site';
import type { ConfigFile } from '../../config/file/read';
import type { Changes } from '../../config/validate';
import type { Transaction } from '../database/connection';
import { createSite, deleteSite, toSite, updateSite } from '../entities/sites';
import { APPLIED_ROW, noteChanges, readNamedKeys, type NamedKeys, type Run } from './run';

/** It begins the `fileKey` of these sites, and their entries among the named keys. Alone, it keys the hash there. */
const MARK = 'caddyfile/';

export interface CaddyfileSites {
  /** The keys that it gives, by domain. */
  sites: Map<string, Changes>;
  hash: string;
}

export const isFromCaddyfile = (key: string | null): boolean => key?.startsWith(MARK) ?? false;

const ownRows = (db: Transaction) => db.site.findMany({ where: { fileKey: { startsWith: MARK } } });

export const caddyfileDomains = async (db: Transaction): Promise<string[]> =>
  (await ownRows(db)).map(({ domain }) => domain);

export const isCaddyfileApplied = async (db: Transaction, { hash }: CaddyfileSites): Promise<boolean> =>
  (await readNamedKeys(db))[MARK]?.[0] === hash;

/** Before a config file's own sites: removes those that it takes over, or all if it names no Caddyfile any more. */
export async function yieldToConfigFile(run: Run, { config: { server }, caddyfile }: ConfigFile): Promise<void> {
  const taken = new Set([server.tls.domain, ...server.gateway_sites.flatMap(namesOf)]);
  for (const { domain } of await ownRows(run.db)) {
    if (caddyfile && !taken.has(domain)) continue;
    await deleteSite(run.db, domain);
    run.notes.push(`removed the Caddyfile's site ${domain}`);
  }
  if (caddyfile) Object.assign(run.named, keysWhere(run.namedBefore, isFromCaddyfile));
}

const keysWhere = (keys: NamedKeys, isKept: (key: string) => boolean) =>
  Object.fromEntries(Object.entries(keys).filter(([key]) => isKept(key)));

/** Gives a line for each site that was changed or removed. */
export async function applyCaddyfile(db: Transaction, { sites, hash }: CaddyfileSites): Promise<string[]> {
  const notes: string[] = [];
  const namedBefore = await readNamedKeys(db);
  const named = { ...keysWhere(namedBefore, (key) => !isFromCaddyfile(key)), [MARK]: [hash] };
  for (const { domain } of await ownRows(db)) {
    if (sites.has(domain)) continue;
    await deleteSite(db, domain);
    notes.push(`removed the site ${domain}`);
  }

  const rows = new Map((await db.site.findMany()).map((row) => [row.domain, row]));
  for (const [domain, fields] of sites) {
    const row = rows.get(domain);
    if (!row || isFromCaddyfile(row.fileKey)) Object.assign(named, { [MARK + domain]: Object.keys(fields) });
    if (!row) {
      await createSite(db, fields, MARK + domain);
      continue;
    }
    const [before, earlier = []] = [toSite(row) as Changes, namedBefore[MARK + domain]];
    const changes = { ...Object.fromEntries(earlier.map((field) => [field, null])), ...fields };
    // One that arrived disabled, and was then enabled by hand, stays so while the Caddyfile says the same of it.
    const isSame = Object.entries(changes).every(
      ([field, value]) => field === 'enabled' || isDeepStrictEqual(value, before[field]),
    );
    if (isSame && fields.enabled === false && earlier.includes('enabled')) continue;
    noteChanges({ notes }, `the site ${domain}`, before, await updateSite(db, domain, changes));
  }
  await db.appliedFile.update({ where: APPLIED_ROW, data: { namedKeys: JSON.stringify(named) } });
  return notes;
}
