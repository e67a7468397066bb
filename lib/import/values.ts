// Other products' files have no schema here: a value of the wrong shape reads as absent.
import { flag, isBlank, isRecord } from '../config/values/fields';

export type Path = PropertyKey[];

export const recordOf = (value: unknown) => (isRecord(value) ? value : {});

export const listOf = (value: unknown): unknown[] => (Array.isArray(value) ? value : []);

export const textOf = (value: unknown) => (typeof value === 'string' && value.trim()) || undefined;

export const flagOf = (value: unknown) => flag.safeParse(value).data;

/** Says nothing: a blank, an empty list, or a set of such. */
export function isVoid(value: unknown): boolean {
  if (Array.isArray(value)) return value.every(isBlank);
  return isRecord(value) ? Object.values(value).every(isVoid) : isBlank(value);
}
