import { existsSync } from 'node:fs';
import { settingsSchema } from '../../config/settings';
import { backUp } from '../database/backups';
import { prismaOn } from '../database/connection';
import { announceChange } from '../database/folder-lock';
import { databaseFileIn, openDatabase } from '../database/open';
import { applyImport, type Write } from '../entities/import';
import { openSecrets } from '../secrets';
import { withSealing } from '../secrets/sealing';
import { createSnapshot, type Snapshot } from '../snapshot';
import { loadSnapshot } from '../store';

function emptySnapshot(): Snapshot {
  const maps = { appIds: new Map(), appPorts: new Map(), users: new Map(), apiKeys: new Map() };
  return createSnapshot({ apps: [], groups: [], sites: [], settings: settingsSchema.parse({}), ...maps });
}

/** Imports into a data folder, with or without a server running on it. The folder is made only to write to it. */
export async function importBeside<Plan extends { writes: Write[]; preview: { format: string } }>(
  folder: string,
  planFor: (before: Snapshot) => Promise<Plan>,
  { dryRun = false },
): Promise<{ plan: Plan; backup?: string }> {
  if (!existsSync(databaseFileIn(folder))) {
    const plan = await planFor(emptySnapshot());
    if (dryRun || plan.writes.length === 0) return { plan };
  }
  const connection = await openDatabase(folder);
  const prisma = withSealing(prismaOn(connection), (await openSecrets(connection, folder)).sealingKey);
  try {
    const trial = await planFor(await prisma.$transaction(loadSnapshot));
    if (dryRun || trial.writes.length === 0) return { plan: trial };
    const backup = await backUp(connection, folder, 'import');
    const plan = await prisma.$transaction(async (db) => {
      // The server may have saved something since the trial.
      const current = await planFor(await loadSnapshot(db));
      await applyImport(db, current.writes);
      const entry = { event: 'config.imported', target: current.preview.format, detail: 'from the command line' };
      await db.auditEntry.create({ data: { at: new Date(), ...entry } });
      return current;
    });
    await announceChange(folder);
    return { plan, backup };
  } finally {
    await prisma.$disconnect();
  }
}
