import * as z from 'zod';
import { anyText, count, time } from './shapes';

export const LOG_LEVELS = ['debug', 'info', 'warn', 'error'] as const;

/** How many entries of the server's log the viewer has, in the server and in the browser. */
export const KEPT_LOG_ENTRIES = 1000;

export const logEntry = z.object({
  /** Counts up from 1 at each start. */
  id: count,
  at: time,
  level: z.enum(LOG_LEVELS),
  message: anyText,
  /** The entry's other fields, as `key=value`. */
  detail: anyText,
});

export type LogEntry = z.output<typeof logEntry>;
