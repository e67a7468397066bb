import * as z from 'zod';
import { choice, fields, integer, text } from '../values/fields';
import { anyText, count, time } from './shapes';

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

export const accessEntry = z.object({
  id: count,
  at: time,
  site: anyText.describe('The domain of a site, or the host name under which an app was asked'),
  app: anyText.optional(),
  address: anyText,
  user: anyText.optional(),
  method: anyText,
  /** Without the query, which may hold a token. */
  path: anyText,
  status: count,
  ms: z.number(),
  bytes: count,
});

export type AccessEntry = z.output<typeof accessEntry>;
