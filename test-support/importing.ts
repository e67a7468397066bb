import { settingsSchema } from '../lib/config/settings';
import { planImport } from '../lib/import/plan';
import { readFiles } from '../lib/import/reading';

const bytesOf = (file) =>
  Buffer.isBuffer(file) ? file : Buffer.from(typeof file === 'string' ? file : JSON.stringify(file));

/** Reads one file: text, bytes or an object. `more` has further files by name, and values for placeholders. */
export function sourceOf(file, { files = {}, values = {} } = {}) {
  const named = Object.entries({ '': file, ...files }).filter(([, content]) => content !== undefined);
  return readFiles({
    files: named.map(([name, content]) => ({ name, bytes: bytesOf(content) })),
    values: new Map(Object.entries(values)),
  });
}

/** Plans an import into a Mullion that has only these settings. */
export async function planInto(settings, ...given: Parameters<typeof sourceOf>) {
  const before = { apps: [], groups: [], sites: [], users: new Map(), settings: settingsSchema.parse(settings) };
  return planImport(await sourceOf(...given), before, { keepsAnAdmin: () => true });
}
