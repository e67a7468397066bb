import { isDeepStrictEqual } from 'node:util';
import { refuseField } from '../../config/refusal';
import { settingsSchema, type Settings } from '../../config/settings';
import { changedFileOnly } from '../../config/settings/file-only';
import { restoreSettingSecrets } from '../../config/secrets/settings';
import { mergeSections, validate, type Changes } from '../../config/validate';
import type { Transaction } from '../database/connection';

export async function loadSettings(db: Transaction): Promise<Settings> {
  const rows = await db.setting.findMany();
  return settingsSchema.parse(Object.fromEntries(rows.map(({ section, fields }) => [section, JSON.parse(fields)])));
}

/** Being an admin of the dashboard must not be enough to run a program on the host, or to read its files. */
function refuseFileOnly(next: Settings, stored: Settings): void {
  const [changed] = changedFileOnly(next, stored);
  if (changed) throw refuseField('invalid', `${changed.section}.${changed.key}`, 'can be set in the config file only');
  const command = next.server.tls.dns?.command;
  if (command && !isDeepStrictEqual(command, stored.server.tls.dns?.command)) {
    throw refuseField('forbidden', 'server.tls.dns.command', 'can be set in the config file only');
  }
}

/** An absent section or field stays as it is, and `null` brings back its default. */
export async function updateSettings(
  db: Transaction,
  changes: Changes,
  { fromConfigFile = false } = {},
): Promise<Settings> {
  const stored = await loadSettings(db);
  const settings = validate(settingsSchema, mergeSections(stored, restoreSettingSecrets(changes, stored)));
  if (!fromConfigFile) refuseFileOnly(settings, stored);
  for (const [section, values] of Object.entries(settings).filter(([name]) => name in changes)) {
    const fields = JSON.stringify(values);
    await db.setting.upsert({ where: { section }, create: { section, fields }, update: { fields } });
  }
  return settings;
}

export async function revokeCertificate(db: Transaction, id: string): Promise<void> {
  const { revoked_certificates } = (await loadSettings(db)).server;
  await updateSettings(db, { server: { revoked_certificates: [...new Set(revoked_certificates).add(id)] } });
}
