import * as z from 'zod';
import { list } from './fields';

const RULE = 'must be a status such as 200, or a range such as 200-299';

function boundsOf(entry: string | number): [number, number] {
  const [low = NaN, high = low] = String(entry).split('-').map(Number);
  return [low, high];
}

function isValid(entry: string | number): boolean {
  const [low, high] = boundsOf(entry);
  return /^[1-5]\d\d(-[1-5]\d\d)?$/.test(String(entry)) && low <= high;
}

const entry = z.union([z.number(), z.string().trim()], RULE).refine(isValid, RULE);

/** A list, or one line of entries with commas between them. */
export const statusCodes = z.preprocess(
  (value) => (typeof value === 'string' ? value.split(',') : typeof value === 'number' ? [value] : value),
  list(entry, 20),
);

export const includesStatus = (codes: readonly (string | number)[], status: number): boolean =>
  codes.map(boundsOf).some(([low, high]) => low <= status && status <= high);
