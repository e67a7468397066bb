import { isDeepStrictEqual } from 'node:util';
import { realPathOf } from '../../basics/real-path';
import { noSuchSite, Refusal, refuseField } from '../../config/refusal';
import { MAX_SITES, namesOf, siteSchema, type Site } from '../../config/entities/site';
import { faultsOf, localPathsOf, NOT_LOCAL } from '../../config/entities/site-faults';
import { liesUnder } from '../../config/values/local-path';
import { restoreSiteSecrets } from '../../config/secrets/site';
import { refusalOf, validate, type Changes } from '../../config/validate';
import type { Transaction } from '../database/connection';
import type { Site as SiteRow } from '../generated/client';
import type { Snapshot } from '../snapshot';

export const toSite = ({ domain, fields }: SiteRow): Site => siteSchema.parse({ ...JSON.parse(fields), domain });

export async function loadSites(db: Transaction): Promise<Site[]> {
  return (await db.site.findMany({ orderBy: { domain: 'asc' } })).map(toSite);
}

const lookUp = (db: Transaction, domain: string) => db.site.findUnique({ where: { domain } });

async function existingSite(db: Transaction, domain: string): Promise<SiteRow> {
  const row = await lookUp(db, domain);
  if (!row) throw noSuchSite(domain);
  return row;
}

async function toColumns(db: Transaction, changes: Changes, row?: SiteRow) {
  const stored = row && toSite(row);
  const { domain, ...fields } = validate(siteSchema, { ...stored, ...restoreSiteSecrets(changes, stored) });
  const holder = await lookUp(db, domain);
  if (holder && holder.id !== row?.id) throw refuseField('clash', 'domain', 'is taken by another site');
  return { domain, fields: JSON.stringify(fields) };
}

export async function createSite(db: Transaction, input: Changes, fileKey?: string): Promise<Site> {
  if ((await db.site.count()) >= MAX_SITES) throw new Refusal('invalid', `There can be at most ${MAX_SITES} sites.`);
  return toSite(await db.site.create({ data: { ...(await toColumns(db, input)), fileKey } }));
}

/** An absent field stays as it is, and `null` clears one. */
export async function updateSite(db: Transaction, domain: string, changes: Changes): Promise<Site> {
  const data = await toColumns(db, changes, await existingSite(db, domain));
  return toSite(await db.site.update({ where: { domain }, data }));
}

export async function deleteSite(db: Transaction, domain: string): Promise<void> {
  await db.site.delete({ where: { id: (await existingSite(db, domain)).id } });
}

/** A site by the dashboard's name would hide it. Blames whichever of the two the save changed. */
function checkDashboardName({ sites, settings }: Snapshot, before: Snapshot): void {
  const { domain } = settings.server.tls;
  if (!sites.some((site) => namesOf(site).includes(domain ?? ''))) return;
  throw domain === before.settings.server.tls.domain
    ? refuseField('clash', 'domain', `is the dashboard's own name, ${domain}`)
    : refuseField('clash', 'server.tls.domain', `is taken by the site ${domain}`);
}

const linksLeadingOut = (site: Site, folders: readonly string[]) =>
  localPathsOf(site)
    .filter(({ local }) => !folders.some((folder) => liesUnder(realPathOf(local), realPathOf(folder))))
    .map(({ path }) => ({ path, message: NOT_LOCAL }));

/** Judges only the sites that the save changed, and lets a faulty one be switched off. */
export function checkSites(next: Snapshot, before: Snapshot): void {
  const { server } = next.settings;
  const earlier = new Map(before.sites.map((site) => [site.domain, site]));
  for (const [index, site] of next.sites.entries()) {
    const old = earlier.get(site.domain);
    if (isDeepStrictEqual(site, old) || isDeepStrictEqual(site, { ...old, enabled: false })) continue;
    const faults = faultsOf(site, next.sites.toSpliced(index, 1), server);
    if (faults.length === 0) faults.push(...linksLeadingOut(site, server.local_paths));
    if (faults.length > 0) throw refusalOf(faults);
  }
  checkDashboardName(next, before);
}
