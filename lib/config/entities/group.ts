import type * as z from 'zod';
import { color, fields, flag, order, text } from '../values/fields';
import { iconSchema } from '../values/icon';

export const MAX_GROUPS = 500;

/** Browsers resolve `.` and `..` in a path, so a group of that name could never be addressed. */
export const groupName = text(100)
  .normalize()
  .refine((name) => !/^\.{1,2}$/.test(name), 'must be more than dots');

export const groupSchema = fields({
  name: groupName,
  icon: iconSchema.optional(),
  color: color.optional(),
  order: order.default(0),
  expanded: flag.default(true),
});

export type Group = z.output<typeof groupSchema>;

/** Group names compare without case: two names are the same group when their keys are equal. */
export const groupKey = (name: string): string => name.normalize('NFKC').toLowerCase();
