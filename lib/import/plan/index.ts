import { createHash, randomBytes } from 'node:crypto';
import type { ImportPreview, LeftOut } from '../../config/api/import';
import type { Write } from '../../store/entities/import';
import type { Snapshot } from '../../store/snapshot';
import type { Source } from '../source';
import { planApps } from './apps';
import type { Draft } from './draft';
import { planSettings, type Importer } from './settings';
import { planSites } from './sites';
import { planUsers } from './users';

const MAX_LEFT_OUT = 1000;
/** The writes hold stored secrets, which a bare hash would let someone guess at. */
const FINGERPRINT_SALT = randomBytes(32);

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
 */
export async function planImport(given: Source, before: Snapshot, importer: Importer): Promise<Plan> {
  // Planning removes keys as it goes.
  const source = structuredClone(given);
  const draft: Draft = { source, before, writes: [], leftOut: [...source.leftOut], unchanged: 0 };
  const settings = planSettings(draft, await planUsers(draft), importer);
  await planSites(draft, settings, await planApps(draft, settings));

  const { writes, unchanged } = draft;
  const steps = writes.map(({ kind, name, action, fields, note }) => {
    const isInDoubt = source.isEncodingGuessed && /\P{ASCII}/u.test(name);
    const notes = [note, isInDoubt && 'The file is not UTF-8, so check the letters of this name.'].filter(Boolean);
    return { kind, name, action, fields, note: oneLine(notes.join(' ')) || undefined };
  });
  const leftOut = draft.leftOut.slice(0, MAX_LEFT_OUT).map(({ what, why, file, line }): LeftOut => ({
    what: oneLine(what),
    why: oneLine(why),
    file: file && oneLine(file),
    line,
  }));
  const unlisted = draft.leftOut.length - leftOut.length;
  if (unlisted > 0) leftOut.push({ what: `${unlisted} more`, why: 'too many to list' });
  const fingerprint = createHash('sha256')
    .update(FINGERPRINT_SALT)
    .update(JSON.stringify([writes, steps, leftOut]))
    .digest('hex');
  return {
    preview: {
      format: source.formats.join(' and '),
      steps,
      unchanged,
      leftOut,
      placeholders: source.placeholders,
      fingerprint,
    },
    writes,
    touchesSignIn: writes.some(({ kind, key }) => kind === 'user' || (kind === 'settings' && key === 'auth')),
  };
}
