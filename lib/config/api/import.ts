// What an import tells the browser. It names entries and fields, never their values.
import * as z from 'zod';
import { anyText, count, texts } from './shapes';

export const MAX_IMPORT_MEGABYTES = 5;
export const MAX_IMPORT_BYTES = MAX_IMPORT_MEGABYTES * 1024 * 1024;

export const importAnswer = z.object({
  format: anyText,
  steps: z.array(
    z.object({
      kind: z.enum(['settings', 'user', 'group', 'app', 'site']),
      name: anyText,
      action: z.enum(['add', 'change']),
      /** Those that change. Empty for a new entry. */
      fields: texts,
      note: anyText.optional(),
    }),
  ),
  /** How many entries are here already, just as the file has them. */
  unchanged: count,
  leftOut: z.array(z.object({ what: anyText, why: anyText, line: count.optional() })),
  /** Of the file and all of the above. Applying asks for it. */
  fingerprint: anyText,
});

export type ImportPreview = z.output<typeof importAnswer>;

export type ImportStep = ImportPreview['steps'][number];
export type LeftOut = ImportPreview['leftOut'][number];
