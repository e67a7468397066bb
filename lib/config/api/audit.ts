import * as z from 'zod';
import { fields, integer, text } from '../values/fields';
import { anyText, count, time } from './shapes';

export const auditEntry = z.object({
  id: count,
  at: time,
  /** Such as `signin.refused` or `app.update`. */
  event: anyText,
  actor: anyText.optional(),
  address: anyText.optional(),
  target: anyText.optional(),
  detail: anyText.optional(),
});

export type AuditEntry = z.output<typeof auditEntry>;

/** Never give one a secret. */
export type AuditEvent = Omit<AuditEntry, 'id' | 'at'>;

const filter = text(200).optional();

export const auditQuerySchema = fields({
  /** The id of the last entry of the previous page. */
  before: integer(0, 2 ** 31 - 1).optional(),
  limit: integer(1, 1000).default(100),
  /** What the event's name begins with. */
  event: filter,
  /** Part of the actor's name. */
  actor: filter,
  /** Part of any field. */
  text: filter,
});

export type AuditQuery = z.output<typeof auditQuerySchema>;
