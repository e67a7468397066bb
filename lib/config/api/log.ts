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

export const FILED_LOGS = ['server', 'access'] as const;

export type FiledLog = (typeof FILED_LOGS)[number];

const logFile = z.object({
  name: anyText,
  log: z.enum(FILED_LOGS),
  bytes: count,
  at: time.describe('When it was last written'),
});

export type LogFile = z.output<typeof logFile>;

export const logFilesAnswer = z.object({
  folder: anyText,
  files: z.array(logFile),
  dropped: count.describe('Lines that the disk did not take, since Mullion started'),
  problem: anyText.optional().describe('Why the files cannot be written or listed just now'),
});

export type LogFilesAnswer = z.output<typeof logFilesAnswer>;
