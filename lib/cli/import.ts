import { isDeepStrictEqual } from 'node:util';
import { readNamedFile } from '../config/file/bytes';
import { MAX_IMPORT_MEGABYTES, type ImportPreview } from '../config/api/import';
import { offersPassword } from '../config/settings/auth';
import { isPasswordAdmin } from '../config/entities/user';
import { planImport } from '../import';
import { importBeside } from '../store/offline/import-beside';
import type { Snapshot } from '../store/snapshot';

const wayIn = ({ settings: { auth } }: Snapshot) =>
  [auth.method, auth.oidc, auth.trusted_proxies, auth.headers, auth.forward_auth_admin_groups] as const;

/** The command line cannot try a provider, so only a password, the setup page or an unchanged way in counts. */
function keepsAnAdmin(next: Snapshot, before: Snapshot): boolean {
  const { auth } = next.settings;
  if (!auth.setup_complete) return auth.method === before.settings.auth.method;
  if (auth.method === 'none' || (offersPassword(auth) && [...next.users.values()].some(isPasswordAdmin))) return true;
  return isDeepStrictEqual(wayIn(next), wayIn(before));
}

function print({ format, steps, leftOut, unchanged }: ImportPreview): void {
  console.log(`Format: ${format}`);
  for (const { action, kind, name, fields, note } of steps) {
    console.log(
      `${action} ${kind} "${name}"${fields.length > 0 ? `: ${fields.join(', ')}` : ''}${note ? `. ${note}` : ''}`,
    );
  }
  for (const { what, why, line } of leftOut) console.log(`leave out ${what}${line ? ` (line ${line})` : ''}: ${why}`);
  if (unchanged > 0) console.log(`Here already: ${unchanged}`);
}

/** `mullion import FILE` */
export async function runImport(folder: string, path: string, options: { dryRun?: boolean }): Promise<void> {
  const bytes = await readNamedFile(path, 'file', MAX_IMPORT_MEGABYTES);
  const planFor = (before: Snapshot) =>
    planImport(bytes, before, { keepsAnAdmin: (next) => keepsAnAdmin(next, before) });
  const { plan, backup } = await importBeside(folder, planFor, options);
  print(plan.preview);
  console.log(backup ? `Imported into ${folder}. The earlier state is in ${backup}` : 'Nothing was changed.');
}
