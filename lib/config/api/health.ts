export type HealthStatus = 'up' | 'down' | 'unknown';

/** What the last check of an app found. */
export interface Health {
  status: HealthStatus;
  checked_at?: string;
  /** When the status last changed, or the first check since Mullion started. */
  since?: string;
  /** The wait for the head of the answer, if one came. */
  latency_ms?: number;
  http_status?: number;
  /** Why it is down. Only an admin's names hosts. */
  cause?: string;
}

/** The checks of one stretch of time. */
export interface Bucket {
  start: string;
  checks: number;
  failures: number;
  /** The mean of the checks that passed. */
  latency_ms?: number;
}

export type HistoryRange = '24h' | '7d' | '30d';

export interface HealthHistory {
  from: string;
  to: string;
  bucket_ms: number;
  /** The share of checks that passed, from 0 to 1. */
  uptime?: number;
  latency_ms?: number;
  /** Oldest first. A stretch without checks has none. */
  buckets: Bucket[];
}
