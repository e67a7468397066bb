// Only the config file names a program. Neither an admin of the dashboard nor whoever made a backup may run one.
import { isDeepStrictEqual } from 'node:util';
import type { ConfigFile } from '../../config/file/read';
import type { DnsSettings } from '../../config/settings/dns';
import type { Transaction } from '../database/connection';
import { loadSettings, updateSettings } from '../entities/settings';
import { APPLIED_ROW, readNamedKeys } from './run';

/** Among the named keys, it says that a restore left the instance without a hook that its config file may name. */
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

/** Gives a restored database the command of the instance that it arrives at. Tells whether it named another. */
export async function keepOwnHook(db: Transaction, own: DnsSettings | undefined): Promise<boolean> {
  const { dns } = (await loadSettings(db)).server.tls;
  const isSame = isDeepStrictEqual(dns?.command, own?.command);
  if (!isSame) await setDns(db, withCommandOf(own, dns));
  const isLeftOut = !isSame && dns?.command !== undefined;
  if (isLeftOut && !own?.command) await markOwed(db, true);
  return isLeftOut;
}

/** After a restore into a new folder, the config file counts as applied, and yet its hook is missing. */
export async function isHookOwed(db: Transaction, { config }: ConfigFile): Promise<boolean> {
  return config.server.tls.dns?.command !== undefined && OWED in (await readNamedKeys(db));
}

/** Applies that part of the file alone, so that the rest of the restore stands. */
export async function applyOwedHook(db: Transaction, { config }: ConfigFile): Promise<string[]> {
  await setDns(db, config.server.tls.dns);
  await markOwed(db, false);
  return ['set tls.dns of the server settings, whose command a restore had left out'];
}
