import { X509Certificate } from 'node:crypto';
import * as z from 'zod';
import { toMilliseconds } from '../../config';

const HOUR = toMilliseconds('1h');
const LONGEST_WAIT = toMilliseconds('1d');
const WAITS = ['2m', '10m', '30m', '1h', '3h', '6h', '12h'].map(toMilliseconds);
/** The longest window of Let's Encrypt's limits. A longer `Retry-After` is taken for a mistake. */
const LONGEST_HOLD = toMilliseconds('7d');
/** One under the five an hour that Let's Encrypt allows a name: https://letsencrypt.org/docs/rate-limits/ */
const FAILED_VALIDATIONS_PER_HOUR = 4;

/** A failure that bears on when the CA may be asked again. */
export class CaFailure extends Error {
  constructor(
    message: string,
    readonly limits: { retryAt?: number; isFailedValidation?: boolean },
  ) {
    super(message);
  }
}

/** The CA has answered, and said no. An outage, a rate limit and a broken connection are each a `CaFailure`. */
export const isDeclined = (error: unknown): boolean => !(error instanceof CaFailure);

/** A DNS host has asked for a pause. Unlike a CA's limit, that does not bind other settings or a manual renewal. */
export class Throttled extends Error {
  constructor(
    message: string,
    readonly retryAt: number,
  ) {
    super(message);
  }
}

/** What is remembered of a name's failures since its last certificate. Times are in milliseconds. */
export const setbackSchema = z.object({
  error: z.string(),
  failures: z.int().positive(),
  failedValidations: z.array(z.number()),
  /** When Mullion tries again by itself. */
  nextTry: z.number(),
  /** The CA's limits allow no try before this, whoever asks. */
  heldUntil: z.number(),
  /** A digest of the settings that failed. Other settings need not wait for `nextTry`. */
  settings: z.string(),
});

export type Setback = z.output<typeof setbackSchema>;

export function setbackAfter(error: Error, settings: string, previous?: Setback, now = Date.now()): Setback {
  const { retryAt = 0, isFailedValidation = false } = error instanceof CaFailure ? error.limits : {};
  const failures = previous?.failures ?? 0;
  const failedValidations = (previous?.failedValidations ?? []).filter((at) => at > now - HOUR);
  if (isFailedValidation) failedValidations.push(now);
  const oldestThatCounts = failedValidations.at(-FAILED_VALIDATIONS_PER_HOUR) ?? -HOUR;
  const heldUntil = Math.max(Math.min(retryAt, now + LONGEST_HOLD), oldestThatCounts + HOUR);
  const pausedUntil = error instanceof Throttled ? Math.min(error.retryAt, now + LONGEST_WAIT) : 0;
  const nextTry = Math.max(heldUntil, pausedUntil, now + (WAITS[failures] ?? LONGEST_WAIT));
  return { error: error.message, failures: failures + 1, failedValidations, nextTry, heldUntil, settings };
}

/** `Retry-After` is a count of seconds or a date (RFC 9110, 10.2.3). */
export function parseRetryAfter(header: unknown, now = Date.now()): number | undefined {
  if (typeof header !== 'string') return undefined;
  return /^\d+$/.test(header) ? now + Number(header) * 1000 : Date.parse(header) || undefined;
}

/** Two thirds into the certificate's lifetime. */
export function renewalTimeOf(cert: string): number {
  const { validFrom, validTo } = new X509Certificate(cert);
  return Math.round((Date.parse(validFrom) + 2 * Date.parse(validTo)) / 3);
}
