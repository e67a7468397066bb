export const LOG_LEVELS = ['debug', 'info', 'warn', 'error'] as const;

/** How many entries of the server's log the viewer has, in the server and in the browser. */
export const KEPT_LOG_ENTRIES = 1000;

export interface LogEntry {
  /** Counts up from 1 at each start. */
  id: number;
  /** ISO 8601. */
  at: string;
  level: (typeof LOG_LEVELS)[number];
  message: string;
  /** The entry's other fields, as `key=value`. */
  detail: string;
}
