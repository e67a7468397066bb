// An app from another dashboard remembers, in `imported`, a digest of each value that the file gave it.
// A stored value that no longer has its digest was set by hand. No secret goes into a digest.
import { createHash } from 'node:crypto';
import type { App } from '../../config';
import { groupKey } from '../../config/entities/group';
import { withoutSecrets } from '../../config/secrets/app';
import type { Changes } from '../../config/validate';
import { slugFromName } from '../../config/values/slug';

/** By field. `from` is the kind of file, and `name` stands for the tile's title. */
export type Marks = Partial<Record<string, string>>;

export const marksOf = ({ imported }: App): Marks => Object.fromEntries(new URLSearchParams(imported));

export const writeMarks = (marks: Marks): string =>
  Object.entries(marks)
    .flatMap(([field, mark]) => (mark ? `${field}=${mark}` : []))
    .join('&');

function comparable(field: string, value: unknown): unknown {
  if (field === 'name') return slugFromName(String(value));
  if (field === 'group' && typeof value === 'string') return groupKey(value);
  const bare = withoutSecrets<Changes>({ [field]: value }).app[field];
  return field === 'widget' && bare ? { ...bare, headers: undefined } : bare;
}

export const digestOf = (field: string, value: unknown): string =>
  createHash('sha256')
    .update(JSON.stringify([comparable(field, value)]))
    .digest('hex')
    .slice(0, 8);
