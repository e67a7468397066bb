// The building blocks of every schema. They take values as people write them: `yes`, "8", or a key left blank.
import * as z from 'zod';

export const isRecord = (value: unknown): value is Record<string, unknown> =>
  typeof value === 'object' && value !== null && !Array.isArray(value);

export const isBlank = (value: unknown) => value == null || (typeof value === 'string' && value.trim() === '');

export const REQUIRED = 'is required';

const expected = (what: string) => ({
  error: ({ input }: { input?: unknown }) => (input === undefined ? REQUIRED : `must be ${what}`),
});

/** A set of named fields, in which a blank one counts as absent and an unknown one is reported. */
export function fields<Shape extends z.ZodRawShape>(shape: Shape) {
  return z.preprocess(
    (value) => (isRecord(value) ? Object.fromEntries(Object.entries(value).filter(([, v]) => !isBlank(v))) : value),
    z.strictObject(shape, expected('a set of "key: value" fields')),
  );
}

/** A list that skips empty entries, and takes a lone word as a list of one. */
export function list<Item extends z.ZodType>(item: Item, max: number) {
  const entries = z
    .array(
      z.preprocess((entry) => (isBlank(entry) ? undefined : entry), item.optional()),
      expected('a list'),
    )
    .max(max, `must have at most ${max} entries`);
  // Zod checks every entry before it counts them, and one too many is proof enough.
  const shorten = (value: unknown) => (Array.isArray(value) ? value.slice(0, max + 1) : value);
  return z
    .preprocess((value) => (typeof value === 'string' ? [value] : shorten(value)), entries)
    .transform((items) => items.filter((entry): entry is NonNullable<typeof entry> => entry !== undefined));
}

/** One line of text, trimmed. */
export function text(max: number) {
  return z
    .string(expected('text'))
    .trim()
    .max(max, { error: `must be at most ${max} characters`, abort: true })
    .regex(/^[^\p{Cc}\p{Cs}]*$/u, { error: 'must be one line, without control characters', abort: true });
}

export function choice<const Option extends string>(options: readonly [Option, ...Option[]]) {
  const spell = (value: unknown) =>
    options.find((option) => typeof value === 'string' && option.toLowerCase() === value.trim().toLowerCase()) ?? value;
  return z.preprocess(spell, z.enum(options, expected(`one of ${options.join(', ')}`)));
}

const FLAG_WORDS = new Map([
  ...['true', 'yes', 'on', '1'].map((word) => [word, true] as const),
  ...['false', 'no', 'off', '0'].map((word) => [word, false] as const),
]);

export const flag = z.preprocess(
  (value) => (typeof value === 'string' ? (FLAG_WORDS.get(value.trim().toLowerCase()) ?? value) : value),
  z.boolean(expected('true or false')),
);

const unquoteNumber = (value: unknown) =>
  typeof value === 'string' && /^[+-]?(\d+(\.\d*)?|\.\d+)$/.test(value.trim()) ? Number(value) : value;

export function decimal(min: number, max: number) {
  const rule = expected(`a number from ${min} to ${max}`);
  return z.preprocess(unquoteNumber, z.number(rule).min(min, rule).max(max, rule));
}

export function integer(min: number, max: number) {
  const rule = expected(`a whole number from ${min} to ${max}`);
  return z.preprocess(unquoteNumber, z.int(rule).min(min, rule).max(max, rule));
}

export const MAX_ORDER = 1_000_000;

/** A place in the navigation: lower comes first. */
export const order = integer(-MAX_ORDER, MAX_ORDER);

/** Narrow enough to go into a style attribute as it is. */
export const color = text(64).regex(
  /^(#([\da-f]{3,4}|[\da-f]{6}|[\da-f]{8})|[a-z]+|(rgba?|hsla?|oklch)\([\w\s.,%/-]+\))$/i,
  'must be a colour such as "#3b82f6"',
);
