import { existsSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import * as z from 'zod';
import { MAIN_ENDPOINT } from '../config/settings/discovery';

/** For each field, digests of what the labels said and of what was then stored. */
const marksSchema = z.record(z.string(), z.tuple([z.string(), z.string()]));

const noteSchema = z.object({
  host: z.string(),
  port: z.number(),
  /** The rest is about the app with this slug, and is absent until its labels have been noted. */
  slug: z.string().optional(),
  isAutomatic: z.boolean().optional(),
  hasVariables: z.boolean().optional(),
  app: marksSchema.optional(),
  site: z.object({ domain: z.string(), marks: marksSchema }).optional(),
  /** Only a group that discovery made. */
  group: z.object({ key: z.string(), marks: marksSchema }).optional(),
});

export type Marks = z.output<typeof marksSchema>;
export type Note = z.output<typeof noteSchema>;
export type Place = Pick<Note, 'host' | 'port'>;

function readNotes(file: string): Record<string, Note> {
  try {
    return existsSync(file) ? z.record(z.string(), noteSchema).parse(JSON.parse(readFileSync(file, 'utf8'))) : {};
  } catch (cause) {
    throw new Error(`${file} cannot be read. Restore it, or delete it and lose track of deleted apps.`, { cause });
  }
}

/** What is known of an endpoint's imported containers. A note outlives its app, so that a deleted app stays deleted. */
export function memoryIn(dataFolder: string, endpointName: string) {
  const file = join(dataFolder, 'discovery.json');
  const notes = readNotes(file);
  const prefix = endpointName === MAIN_ENDPOINT ? '' : `${endpointName}/`;
  return {
    get: (key: string): Note | undefined => notes[prefix + key],
    hasMadeGroup: (key: string) => Object.values(notes).some(({ group }) => group?.key === key),
    set(key: string, note: Note | undefined): void {
      const plain = note && (JSON.parse(JSON.stringify(note)) as Note);
      if (isDeepStrictEqual(notes[prefix + key], plain)) return;
      if (plain) notes[prefix + key] = plain;
      else delete notes[prefix + key];
      writeFileSync(`${file}.new`, JSON.stringify(notes), { flush: true });
      renameSync(`${file}.new`, file);
    },
  };
}
