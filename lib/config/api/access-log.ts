import type * as z from 'zod';
import { choice, fields, integer, text } from '../values/fields';

export const KEPT_REQUESTS = 2000;

const STATUS_CLASSES = ['1xx', '2xx', '3xx', '4xx', '5xx'] as const;

/** A backend may answer with any three digits. Those past 599 count as its fault. */
export const classOf = (status: number) => STATUS_CLASSES[Math.floor(status / 100) - 1] ?? '5xx';

export const accessQuerySchema = fields({
  site: text(253).optional(),
  app: text(63).optional(),
  status: choice(STATUS_CLASSES).optional(),
  /** Part of the method, path, address or user. */
  text: text(200).optional(),
  limit: integer(1, KEPT_REQUESTS).default(100),
});

export type AccessQuery = z.output<typeof accessQuerySchema>;
