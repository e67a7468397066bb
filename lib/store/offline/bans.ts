// What the command line does to the bans, beside a running server or without one.
import { banScope } from '../../config/api/bans';
import { prismaOn, type Transaction } from '../database/connection';
import { announceChange } from '../database/folder-lock';
import { openDatabase } from '../database/open';
import { keyOf, loadBans } from '../records/bans';
import { requireDatabase } from './recovery';

async function inDatabase<Result>(folder: string, work: (db: Transaction) => Promise<Result>): Promise<Result> {
  requireDatabase(folder);
  const prisma = prismaOn(await openDatabase(folder));
  return work(prisma).finally(() => prisma.$disconnect());
}

export const readBans = (folder: string) => inDatabase(folder, loadBans);

/** Lifts the bans on one network, or else all. Gives how many there were. */
export async function liftBans(folder: string, network?: string): Promise<number> {
  const keys = network === undefined ? undefined : banScope.options.map((scope) => keyOf(network, scope));
  const lifted = await inDatabase(folder, async (db) => {
    const at = new Date();
    const { count } = await db.ban.deleteMany({ where: { network: { in: keys }, until: { gt: at } } });
    const data = { at, event: 'ban.lifted', target: network ?? 'all', detail: 'from the command line' };
    if (count > 0) await db.auditEntry.create({ data });
    return count;
  });
  await announceChange(folder);
  return lifted;
}
