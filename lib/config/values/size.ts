import * as z from 'zod';
import { text } from './fields';

const UNITS = 'bkmgt';

/** `1.5MB` → 1572864. A kilobyte is 1,024 bytes, as in nginx. Gives NaN for anything that is not a size. */
export function toBytes(size: string): number {
  const [, count, unit = 'b'] = /^(\d+(?:\.\d+)?) ?(?:([kmgt])(?:i?b)?|b)?$/.exec(size.toLowerCase()) ?? [];
  return Math.round(Number(count) * 1024 ** UNITS.indexOf(unit));
}

/** A size, kept as written. A bare number counts bytes. */
export function size({ min = '1B', max = '1024TB' } = {}) {
  const written = text(32)
    .refine((value) => !Number.isNaN(toBytes(value)), { error: 'must be a size such as 500KB or 2GB', abort: true })
    .refine(
      (value) => toBytes(value) >= toBytes(min) && toBytes(value) <= toBytes(max),
      `must be from ${min} to ${max}`,
    );
  return z.preprocess((value) => (typeof value === 'number' ? String(value) : value), written);
}
