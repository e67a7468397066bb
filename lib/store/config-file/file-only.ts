// Only the config file names a program or a folder of this machine. Whoever made a backup may not.
import { isDeepStrictEqual } from 'node:util';
import type { ConfigFile } from '../../config/file/read';
import type { DnsSettings } from '../../config/settings/dns';
import { changedFileOnly, FILE_ONLY, valueOf, type SomeSettings } from '../../config/settings/file-only';
import type { Transaction } from '../database/connection';
import { loadSettings, updateSettings } from '../entities/settings';
import { APPLIED_ROW, readNamedKeys } from './run';

/** Among the named keys, it says that a restore left the instance without something that its config file may name. */
const OWED = 'owed/hook';

async function setDns(db: Transaction, dns: DnsSettings | undefined): Promise<void> {
  const { tls } = (await loadSettings(db)).server;
  await updateSettings(db, { server: { tls: { ...tls, dns } } }, { fromConfigFile: true });
}

async function markOwed(db: Transaction, isOwed: boolean): Promise<void> {
  const namedKeys = JSON.stringify({ ...(await readNamedKeys(db)), [OWED]: isOwed ? [] : undefined });
  await db.appliedFile.updateMany({ where: APPLIED_ROW, data: { namedKeys } });
}

function withCommandOf(own: DnsSettings | undefined, restored: DnsSettings | undefined): DnsSettings | undefined {
  if (own?.command) return { ...(restored ?? own), command: own.command };
  return restored?.provider === 'hook' ? undefined : restored && { ...restored, command: undefined };
}

async function setFileOnly(db: Transaction, from: SomeSettings): Promise<void> {
  for (const each of FILE_ONLY)
    await updateSettings(db, { [each.section]: { [each.key]: valueOf(each, from) } }, { fromConfigFile: true });
}

const HOOK_LEFT_OUT = "The backup's DNS hook command was left out. Only the config file sets server.tls.dns.command.";

/** Gives a restored database these settings of the instance that it arrives at. Tells where it named others. */
export async function keepOwn(db: Transaction, own: SomeSettings, ownDns: DnsSettings | undefined): Promise<string[]> {
  const restored = await loadSettings(db);
  const { dns } = restored.server.tls;
  const isSameHook = isDeepStrictEqual(dns?.command, ownDns?.command);
  if (!isSameHook) await setDns(db, withCommandOf(ownDns, dns));
  const changed = changedFileOnly(restored, own);
  if (changed.length > 0) await setFileOnly(db, own);

  const leftOut = changed
    .filter((each) => valueOf(each, restored).length > 0)
    .map(({ section, key }) => `The backup's ${section}.${key} was left out. Only the config file sets it.`);
  if (!isSameHook && dns?.command) leftOut.unshift(HOOK_LEFT_OUT);
  if (leftOut.length > 0) await markOwed(db, true);
  return leftOut;
}

async function lackedBy(db: Transaction, { config }: ConfigFile) {
  const stored = await loadSettings(db);
  return {
    keys: changedFileOnly(stored, config),
    hook: config.server.tls.dns?.command && !stored.server.tls.dns?.command,
  };
}

/** After a restore into a new folder, the config file counts as applied, and yet these parts of it are missing. */
export async function isOwed(db: Transaction, file: ConfigFile): Promise<boolean> {
  if (!(OWED in (await readNamedKeys(db)))) return false;
  const { keys, hook } = await lackedBy(db, file);
  return keys.length > 0 || Boolean(hook);
}

/** Applies those parts alone, so that the rest of the restore stands. */
export async function applyOwed(db: Transaction, file: ConfigFile): Promise<string[]> {
  const { keys, hook } = await lackedBy(db, file);
  if (hook) await setDns(db, file.config.server.tls.dns);
  await setFileOnly(db, file.config);
  await markOwed(db, false);
  return [
    ...(hook ? ['set tls.dns of the server settings, whose command a restore had left out'] : []),
    ...keys.map(({ section, key }) => `set ${key} of the ${section} settings, which a restore had left out`),
  ];
}
