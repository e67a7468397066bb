// One-time links: invitations, and those that reset a password.
import * as z from 'zod';
import { anyText, count, texts, time } from '../api/shapes';
import { role } from '../values/access';
import { duration } from '../values/duration';
import { fields, text } from '../values/fields';
import { groupNames, username } from './user';

export const MAX_LINKS = 200;

export const linkOrder = fields({
  /** The user whose password it resets. Without one, it is an invitation. */
  resets: username.optional(),
  /** For the list, such as who it was sent to. */
  note: text(100).optional(),
  /** Absent means that its holder chooses. */
  username: username.optional(),
  role: role.default('user'),
  groups: groupNames.default([]),
  expires_in: duration({ min: '1s', max: '30d' }).default('7d'),
});

export const linkSchema = z.object({
  id: count,
  kind: z.enum(['invitation', 'reset']),
  note: anyText.optional(),
  username: anyText.optional(),
  role,
  groups: texts,
  created_by: anyText,
  expires_at: time,
});

export type LinkOrder = z.output<typeof linkOrder>;
export type Link = z.output<typeof linkSchema>;
