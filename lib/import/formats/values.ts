// Other products' files have no schema here: a value of the wrong shape reads as absent.
import { flag, isRecord } from '../../config/values/fields';
import { Refusal } from '../../config/refusal';

export type Path = PropertyKey[];

export const recordOf = (value: unknown) => (isRecord(value) ? value : {});

export const listOf = (value: unknown): unknown[] => (Array.isArray(value) ? value : []);

export const textOf = (value: unknown) => (typeof value === 'string' && value.trim()) || undefined;

export const flagOf = (value: unknown) => flag.safeParse(value).data;

export const refuseLine = (line: number, cause: string) => new Refusal('invalid', `Line ${line}: ${cause}.`);
