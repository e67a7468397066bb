import { createHash } from 'node:crypto';
import type { ImportPreview } from '../config/api/import';
import type { Write } from '../store/entities/import';
import type { Snapshot } from '../store/snapshot';
import { planApps, planSites } from './apps-and-sites';
import type { Draft } from './draft';
import { readSource } from './formats';
import { planSettings, type Importer } from './settings';
import { planUsers } from './users';

const MAX_LEFT_OUT = 1000;

export interface Plan {
  preview: ImportPreview;
  /** These hold secrets. */
  writes: Write[];
  /** It changes users or the sign-in settings. */
  touchesSignIn: boolean;
}

const oneLine = (text: string) => text.slice(0, 400).replace(/\p{Cc}/gu, '?');

/**
 * Decides everything that an import does, and changes nothing, so one plan serves the preview and the import itself.
 * Throws a refusal for a file that cannot be read.
 */
export function planImport(bytes: Uint8Array, before: Snapshot, importer: Importer): Plan {
  const source = readSource(bytes);
  const draft: Draft = { source, before, writes: [], leftOut: [...source.leftOut], unchanged: 0 };
  const settings = planSettings(draft, planUsers(draft), importer);
  planSites(draft, settings, planApps(draft, settings));

  const { writes, unchanged } = draft;
  const steps = writes.map(({ kind, name, action, fields, note }) => {
    const isInDoubt = source.isEncodingGuessed && /\P{ASCII}/u.test(name);
    const notes = [note, isInDoubt && 'The file is not UTF-8, so check the letters of this name.'].filter(Boolean);
    return { kind, name, action, fields, note: oneLine(notes.join(' ')) || undefined };
  });
  const leftOut = draft.leftOut
    .slice(0, MAX_LEFT_OUT)
    .map(({ what, why, line }) => ({ what: oneLine(what), why: oneLine(why), line }));
  const unlisted = draft.leftOut.length - leftOut.length;
  if (unlisted > 0) leftOut.push({ what: `${unlisted} more`, why: 'too many to list', line: undefined });
  const fingerprint = createHash('sha256')
    .update(bytes)
    .update(JSON.stringify([steps, leftOut]))
    .digest('hex');
  return {
    preview: { format: source.format, steps, unchanged, leftOut, fingerprint },
    writes,
    touchesSignIn: writes.some(({ kind, key }) => kind === 'user' || (kind === 'settings' && key === 'auth')),
  };
}
