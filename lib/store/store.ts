import type { Logger } from 'pino';
import { oneAtATime } from '../basics/one-at-a-time';
import type { ConfigFile } from '../config/file/read';
import { applyConfigFile, isApplied } from './config-file';
import { applyCaddyfile, caddyfileDomains, isCaddyfileApplied, type CaddyfileSites } from './config-file/caddyfile';
import { applyOwed, isOwed } from './config-file/file-only';
import { keepSnapshot, type Reason } from './database/backups';
import { prismaOn, type Transaction } from './database/connection';
import { lockFolder } from './database/folder-lock';
import { openDatabase } from './database/open';
import { createApiKey, deleteApiKey, loadApiKeys } from './entities/api-keys';
import { assignPorts, givePort, loadAppPorts } from './entities/app-ports';
import { createApp, deleteApp, loadAppRows, toAppUnlessSame, updateApp } from './entities/apps';
import { createGroup, deleteGroup, loadGroups, updateGroup } from './entities/groups';
import { applyImport } from './entities/import';
import { createLink, deleteLink, findLink, listLinks, spendLink } from './entities/links';
import { move } from './entities/moves';
import { loadSettings, revokeCertificate, updateSettings } from './entities/settings';
import { checkSites, createSite, deleteSite, loadSites, updateSite } from './entities/sites';
import { changeUser, createUser, deleteUser, loadUsers, updateUser } from './entities/users';
import { createAudit } from './records/audit';
import { BanRecords } from './records/bans';
import { createHealthHistory } from './records/health-history';
import { preferencesIn } from './records/preferences';
import { sessionRowsIn } from './records/sessions';
import { openSecrets } from './secrets';
import { withSealing } from './secrets/sealing';
import { createSnapshot, type Snapshot } from './snapshot';

export type Store = Awaited<ReturnType<typeof openStore>>;

export async function loadSnapshot(db: Transaction, before?: Snapshot): Promise<Snapshot> {
  const appRows = await loadAppRows(db);
  const users = new Map((await loadUsers(db)).map((user) => [user.id, user]));
  return createSnapshot({
    apps: appRows.map((row) => toAppUnlessSame(row, before?.appsBySlug.get(row.slug))),
    appIds: new Map(appRows.map(({ slug, id }) => [slug, id])),
    appPorts: await loadAppPorts(db),
    groups: await loadGroups(db),
    sites: await loadSites(db),
    settings: await loadSettings(db),
    users,
    apiKeys: await loadApiKeys(db),
  });
}

async function loadWithPorts(db: Transaction, before?: Snapshot): Promise<Snapshot> {
  const snapshot = await loadSnapshot(db, before);
  return (await assignPorts(db, snapshot, before)) ? loadSnapshot(db, snapshot) : snapshot;
}

/** Sees what a save would lead to, and throws to undo it. */
export type Check = (next: Snapshot, before: Snapshot) => void;

async function openFolder(dataFolder: string, whileClosed?: (dataFolder: string) => Promise<void>) {
  const lock = await lockFolder(dataFolder);
  try {
    await whileClosed?.(dataFolder);
    const connection = await openDatabase(dataFolder);
    const { secretKey, sealingKey } = await openSecrets(connection, dataFolder);
    return { lock, secretKey, prisma: withSealing(prismaOn(connection), sealingKey) };
  } catch (error) {
    await lock.release();
    throw error;
  }
}

/** `whileClosed` runs with the folder locked and the database not yet open, when its files can be replaced. */
export async function openStore(dataFolder: string, log: Logger, whileClosed?: (dataFolder: string) => Promise<void>) {
  const { lock, secretKey, prisma } = await openFolder(dataFolder, whileClosed);
  const audit = createAudit(prisma, log);
  const healthHistory = createHealthHistory(prisma, log);
  const bans = new BanRecords(prisma, log, (listener) => lock.onChange(listener));
  const listeners = new Set<(snapshot: Snapshot) => void>();
  let snapshot = await loadWithPorts(prisma);
  // One at a time, so that snapshots are published in the order of their commits.
  const inTurn = oneAtATime();

  function publish(next: Snapshot): void {
    snapshot = next;
    for (const listener of listeners) {
      try {
        listener(next);
      } catch (err) {
        log.error({ err }, 'A change was saved but could not be put into effect');
      }
    }
  }

  /** Turns a write into a save: one transaction, then a new snapshot. */
  function save<Args extends unknown[], Result>(
    write: (db: Transaction, ...args: Args) => Promise<Result>,
    check?: Check,
  ) {
    return (...args: Args): Promise<Result> =>
      inTurn(async () => {
        const [result, next] = await prisma.$transaction(async (db) => {
          const outcome = [await write(db, ...args), await loadWithPorts(db, snapshot)] as const;
          checkSites(outcome[1], snapshot);
          check?.(outcome[1], snapshot);
          return outcome;
        });
        publish(next);
        return result;
      });
  }

  // Through Prisma, which waits for any transaction that is open, such as the audit log's.
  const copyTo = (file: string) => prisma.$executeRaw`VACUUM INTO ${file}`;
  const snapshotBefore = (reason: Reason) => inTurn(() => keepSnapshot(dataFolder, reason, 'db', copyTo));

  const reload = save(async () => {});
  lock.onChange(() => void reload().catch((err: unknown) => log.error({ err }, 'Could not read the database again')));

  return {
    get snapshot() {
      return snapshot;
    },
    subscribe(listener: (snapshot: Snapshot) => void): () => void {
      listeners.add(listener);
      return () => listeners.delete(listener);
    },

    createApp: save(createApp),
    updateApp: save(updateApp),
    deleteApp: save(deleteApp),
    givePort: save((db, slug: string) => givePort(db, slug, snapshot)),
    createGroup: save(createGroup),
    updateGroup: save(updateGroup),
    deleteGroup: save(deleteGroup),
    createSite: save(createSite),
    updateSite: save(updateSite),
    deleteSite: save(deleteSite),
    move: save(move),
    updateSettings: save(updateSettings),
    revokeCertificate: save(revokeCertificate),
    createUser: save(createUser),
    updateUser: save(updateUser),
    changeUser: save(changeUser),
    deleteUser: save(deleteUser),
    createLink: save(createLink),
    deleteLink: save(deleteLink),
    spendLink: save(spendLink),
    listLinks: () => listLinks(prisma),
    findLink: (token: string) => findLink(prisma, token),
    createApiKey: save(createApiKey),
    deleteApiKey: save(deleteApiKey),

    /** The saves that can be stale, or take away an admin's way in. */
    checked: (check: Check) => ({
      updateApp: save(updateApp, check),
      updateGroup: save(updateGroup, check),
      updateSite: save(updateSite, check),
      updateSettings: save(updateSettings, check),
      updateUser: save(updateUser, check),
      deleteUser: save(deleteUser, check),
      applyImport: save(applyImport, check),
    }),

    audit,
    healthHistory,
    bans,
    preferences: preferencesIn(prisma),
    sessionRows: sessionRowsIn(prisma),
    secretKey,
    snapshotBefore,

    /** Does nothing when this content was the last to be applied. */
    async applyConfigFile(file: ConfigFile): Promise<{ backup: string; notes: string[] } | undefined> {
      const isKnown = await isApplied(prisma, file);
      if (isKnown && !(await isOwed(prisma, file))) return;
      const backup = await snapshotBefore('config');
      return { backup, notes: await save(isKnown ? applyOwed : applyConfigFile)(file) };
    },

    caddyfileDomains: () => caddyfileDomains(prisma),
    /** After the config file that names it. Does nothing when these sites were the last to be applied. */
    async applyCaddyfile(given: CaddyfileSites): Promise<{ backup: string; notes: string[] } | undefined> {
      if (await isCaddyfileApplied(prisma, given)) return;
      return { backup: await snapshotBefore('config'), notes: await save(applyCaddyfile)(given) };
    },

    close: () =>
      inTurn(() =>
        audit
          .flush()
          .then(healthHistory.flush)
          .then(() => bans.close())
          .then(() => prisma.$disconnect())
          .finally(lock.release),
      ),
  };
}
