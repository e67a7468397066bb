// What the steps of applying a config file share.
import { isDeepStrictEqual } from 'node:util';
import * as z from 'zod';
import type { Stated } from '../../config/file/schema';
import type { Changes } from '../../config/validate';
import type { Transaction } from '../database/connection';

/** For each entry of the file, as `apps/sonarr`, the keys that it gave. */
export type NamedKeys = z.output<typeof namedKeysSchema>;

const namedKeysSchema = z.record(z.string(), z.array(z.string()));

export const APPLIED_ROW = { id: 1 };

/** Those of the file that was applied last. */
export async function readNamedKeys(db: Transaction): Promise<NamedKeys> {
  const row = await db.appliedFile.findUnique({ where: APPLIED_ROW });
  return namedKeysSchema.parse(JSON.parse(row?.namedKeys ?? '{}'));
}

export interface Run {
  db: Transaction;
  stated: Stated;
  namedBefore: NamedKeys;
  /** Becomes the next run's `namedBefore`. */
  named: NamedKeys;
  /** One line for each thing that was replaced or removed. It names keys, never values. */
  notes: string[];
}

/** What the file states for an entry, and `null` for each key that it used to state. */
export function changesFor({ stated, namedBefore }: Run, kind: keyof Stated, key: string): Changes {
  // Clearing the slug would derive a new one, and the entry is known by it.
  const dropped = (namedBefore[`${kind}/${key}`] ?? []).filter((field) => field !== 'slug');
  return { ...Object.fromEntries(dropped.map((field) => [field, null])), ...stated[kind].get(key) };
}

export function noteChanges({ notes }: Pick<Run, 'notes'>, subject: string, before: Changes, after: Changes): void {
  const changed = Object.keys({ ...before, ...after }).filter((key) => !isDeepStrictEqual(before[key], after[key]));
  if (changed.length > 0) notes.push(`changed ${changed.join(', ')} of ${subject}`);
}
