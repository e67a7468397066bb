import { isDeepStrictEqual } from 'node:util';
import { valuesFrom, type ImportPreview } from '../config/api/import';
import { offersPassword } from '../config/settings/auth';
import { isPasswordAdmin } from '../config/entities/user';
import { planImport } from '../import/plan';
import { readFiles } from '../import/reading';
import { filesFromDisk } from '../import/reading/from-disk';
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

function print({ format, steps, leftOut, placeholders, unchanged }: ImportPreview, namesFiles: boolean): void {
  console.log(`Format: ${format}`);
  for (const { action, kind, name, fields, note } of steps) {
    console.log(
      `${action} ${kind} "${name}"${fields.length > 0 ? `: ${fields.join(', ')}` : ''}${note ? `. ${note}` : ''}`,
    );
  }
  for (const { what, why, file, line } of leftOut) {
    const where = [namesFiles && file, line && `line ${line}`].filter(Boolean).join(', ');
    console.log(`leave out ${what}${where && ` (${where})`}: ${why}`);
  }
  for (const { name, state, default: fallback } of placeholders) {
    const has = state === 'missing' ? 'has no value' : `takes its default${fallback ? ` "${fallback}"` : ''}`;
    if (state !== 'given') console.log(`placeholder ${name} ${has}; give one with --set ${name}=VALUE`);
  }
  if (unchanged > 0) console.log(`Here already: ${unchanged}`);
}

/** `mullion import FILE...` */
export async function runImport(folder: string, paths: string[], options: { dryRun?: boolean; set?: string[] }) {
  const files = await filesFromDisk(paths);
  const source = await readFiles({ files, values: valuesFrom(options.set ?? []) });
  const planFor = (before: Snapshot) =>
    planImport(source, before, { keepsAnAdmin: (next) => keepsAnAdmin(next, before) });
  const { plan, backup } = await importBeside(folder, planFor, options);
  print(plan.preview, files.length > 1);
  console.log(backup ? `Imported into ${folder}. The earlier state is in ${backup}` : 'Nothing was changed.');
}
