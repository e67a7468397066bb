// What an import tells the browser. It names entries and fields, never their values.
import * as z from 'zod';
import { Refusal } from '../refusal';
import { anyText, count, texts } from './shapes';

export const MAX_IMPORT_MEGABYTES = 5;
export const MAX_IMPORT_BYTES = MAX_IMPORT_MEGABYTES * 1024 * 1024;
export const MAX_IMPORT_FILES = 500;

/** The values for placeholders, each written `NAME=VALUE`. */
export function valuesFrom(pairs: unknown[]): Map<string, string> {
  const entries = pairs.map((pair) => {
    const [, name, value = ''] = (typeof pair === 'string' && /^([^=]{1,100})=(.{0,4096})$/.exec(pair)) || [];
    if (!name)
      throw new Refusal('invalid', 'A placeholder is set as NAME=VALUE, on one line of at most 4096 characters.');
    return [name, value] as const;
  });
  return new Map(entries);
}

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
  leftOut: z.array(z.object({ what: anyText, why: anyText, file: anyText.optional(), line: count.optional() })),
  placeholders: z.array(
    z.object({
      name: anyText,
      state: z.enum(['given', 'default', 'missing']),
      /** Not shown where it may be a secret. */
      default: anyText.optional(),
      /** Its name suggests one. */
      secret: z.boolean(),
    }),
  ),
  /** Of all that would be written. Applying asks for it. */
  fingerprint: anyText,
});

export type ImportPreview = z.output<typeof importAnswer>;

export type ImportStep = ImportPreview['steps'][number];
export type LeftOut = ImportPreview['leftOut'][number];
export type Placeholder = ImportPreview['placeholders'][number];
