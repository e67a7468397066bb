import * as z from 'zod';
import { anyText, count, time } from './shapes';

/** What the last check of an app found. */
export const healthAnswer = z.object({
  status: z.enum(['up', 'down', 'unknown']),
  checked_at: time.optional(),
  /** When the status last changed, or the first check since Mullion started. */
  since: time.optional(),
  /** The wait for the head of the answer, if one came. */
  latency_ms: z.number().optional(),
  http_status: count.optional(),
  /** Why it is down. Only an admin's names hosts. */
  cause: anyText.optional(),
});

export type Health = z.output<typeof healthAnswer>;

export const historyAnswer = z.object({
  from: time,
  to: time,
  bucket_ms: count,
  /** The share of checks that passed. */
  uptime: z.number().min(0).max(1).optional(),
  latency_ms: count.optional(),
  /** Oldest first. A stretch without checks has none. A latency is the mean of the checks that passed. */
  buckets: z.array(z.object({ start: time, checks: count, failures: count, latency_ms: count.optional() })),
});

export type HealthHistory = z.output<typeof historyAnswer>;

export type HealthStatus = Health['status'];
export type Bucket = HealthHistory['buckets'][number];
export type HistoryRange = '24h' | '7d' | '30d';
