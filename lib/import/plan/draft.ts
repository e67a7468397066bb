// What the steps of planning an import share.
import { isDeepStrictEqual } from 'node:util';
import type { LeftOut } from '../../config/api/import';
import type { Changes, Problem } from '../../config/validate';
import { isRecord } from '../../config/values/fields';
import type { Write } from '../../store/entities/import';
import type { Snapshot } from '../../store/snapshot';
import { lineIn, type Source } from '../source';

export interface Draft {
  source: Source;
  before: Snapshot;
  writes: Write[];
  leftOut: LeftOut[];
  unchanged: number;
}

export type Notes = Omit<Draft, 'before'>;

export function leaveOut({ leftOut, source }: Notes, what: string, why: string, path?: PropertyKey[]): void {
  leftOut.push({ what, why, ...(path && lineIn(source, path)) });
}

/** The dotted names of the fields that differ. */
export function changedFields(before: Changes, after: Changes): string[] {
  return Object.keys({ ...before, ...after }).flatMap((key) => {
    const [old, next] = [before[key], after[key]];
    if (isRecord(old) && isRecord(next)) return changedFields(old, next).map((field) => `${key}.${field}`);
    return isDeepStrictEqual(old, next) ? [] : [key];
  });
}

export const causeOf = (problems: Problem[]): string =>
  problems
    .slice(0, 3)
    .map(({ path, message }) => `${path.join('.')} ${message}`.trim())
    .join('; ');
