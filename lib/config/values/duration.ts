import { text } from './fields';

const UNITS = { ms: 1, s: 1000, m: 60_000, h: 3_600_000, d: 86_400_000 };
const PART = /(\d+(?:\.\d+)?)\s*(ms|s|m|h|d)\s*/g;

/** `1m30s` → 90000. Gives NaN for anything that is not a duration. */
export function toMilliseconds(duration: string): number {
  if (duration === '' || duration.replace(PART, '') !== '') return NaN;
  const parts = [...duration.matchAll(PART)];
  return Math.round(parts.reduce((sum, [, count, unit]) => sum + Number(count) * UNITS[unit as keyof typeof UNITS], 0));
}

/** A duration, kept as written. The default ceiling is just under the longest wait that a timer can hold. */
export function duration({ min = '1ms', max = '24d' } = {}) {
  const isInRange = (value: number) => value >= toMilliseconds(min) && value <= toMilliseconds(max);
  return text(32)
    .toLowerCase()
    .refine((value) => !Number.isNaN(toMilliseconds(value)), {
      error: 'must be a duration with a unit, such as 30s, 5m or 1m30s',
      abort: true,
    })
    .refine((value) => isInRange(toMilliseconds(value)), `must be from ${min} to ${max}`);
}
