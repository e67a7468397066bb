import type * as z from 'zod';
import { isRecord } from './values/fields';
import { Refusal } from './refusal';

export interface Problem {
  path: PropertyKey[];
  message: string;
  isUnknownKey?: boolean;
}

const MAX_REPORTED = 20;

function problemsIn(error: z.ZodError | undefined): Problem[] {
  return (error?.issues ?? []).flatMap((issue): Problem[] => {
    if (issue.code !== 'unrecognized_keys') return [{ path: issue.path, message: issue.message }];
    const message = 'is not a key that this version honours';
    return issue.keys.map((key) => ({ path: [...issue.path, key], message, isUnknownKey: true }));
  });
}

/** Gives the valid value, or throws a refusal that names each field at fault. */
export function validate<Schema extends z.ZodType>(schema: Schema, input: unknown): z.output<Schema> {
  const result = schema.safeParse(input);
  if (result.success) return result.data;
  throw refusalOf(problemsIn(result.error));
}

export function refusalOf(problems: Problem[]): Refusal {
  const fields = problems.slice(0, MAX_REPORTED).map(({ path, message }) => [path.join('.'), message] as const);
  return new Refusal('invalid', fields.map((field) => field.join(' ')).join('; '), Object.fromEntries(fields));
}

export type Changes = Record<string, unknown>;

export function removeAt(input: unknown, path: PropertyKey[]): void {
  const parent = path.slice(0, -1).reduce((at, step) => (at as Changes | undefined)?.[step as string], input);
  if (typeof parent === 'object' && parent) Reflect.deleteProperty(parent, path.at(-1) ?? '');
}

/** Validates the input after removing its unknown keys from it. */
export function parseKnown<Schema extends z.ZodType>(schema: Schema, input: unknown) {
  const first = schema.safeParse(input);
  const unknown = problemsIn(first.error).filter(({ isUnknownKey }) => isUnknownKey);
  for (const { path } of unknown) removeAt(input, path);
  const { data, error } = unknown.length > 0 ? schema.safeParse(input) : first;
  return { data, unknown, problems: problemsIn(error) };
}

/** Each field of a section is replaced whole, and the section's other fields stay. */
export function mergeSections(settings: Changes, changes: Changes): Changes {
  const merged = Object.entries(changes).map(([name, change]) => {
    const section = settings[name];
    return [name, isRecord(section) && isRecord(change) ? { ...section, ...change } : change] as const;
  });
  return { ...settings, ...Object.fromEntries(merged) };
}
