import { isFromCaddyfile } from './caddyfile';
import { changesFor, noteChanges, type Run } from './run';
import { createSite, deleteSite, toSite, updateSite } from '../entities/sites';

export async function applySites(run: Run): Promise<void> {
  const { db, stated, notes } = run;
  const rows = await db.site.findMany();
  for (const { domain, fileKey } of rows) {
    if (fileKey === null || isFromCaddyfile(fileKey) || stated.sites.has(domain) || stated.sites.has(fileKey)) continue;
    await deleteSite(db, domain);
    notes.push(`removed the site ${domain}`);
  }
  for (const [key, fields] of stated.sites) {
    const row =
      rows.find(({ domain }) => domain === key) ??
      rows.find(({ domain, fileKey }) => fileKey === key && !stated.sites.has(domain));
    if (!row) {
      await createSite(db, fields, key);
      continue;
    }
    noteChanges(run, `the site ${key}`, toSite(row), await updateSite(db, row.domain, changesFor(run, 'sites', key)));
  }
}
