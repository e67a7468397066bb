import type { JSONValue } from '@jmespath-community/jmespath';

/** What each `{name}` in a recipe stands for. */
export type Blanks = Record<string, string>;

const BLANK = /\{(\w+)\}/g;
const DAY_MS = 86_400_000;

export function timesAround(now: number): Blanks {
  const after = (days: number) => new Date(now + days * DAY_MS).toISOString();
  return { now: after(0), yesterday: after(-1), nextWeek: after(7), nextMonth: after(30) };
}

export const fill = (template: string, blanks: Blanks, escape: (value: string) => string = String): string =>
  template.replace(BLANK, (blank, name: string) => (Object.hasOwn(blanks, name) ? escape(blanks[name] ?? '') : blank));

/** Leaves out each pair that needs what is not given. */
export const fillPairs = (templates: Record<string, string> = {}, blanks: Blanks): [string, string][] =>
  Object.entries(templates)
    .filter(([, template]) => [...template.matchAll(BLANK)].every(([, name = '']) => blanks[name] !== ''))
    .map(([name, template]) => [name, fill(template, blanks)]);

export const fillJson = (template: JSONValue, blanks: Blanks): JSONValue =>
  JSON.parse(JSON.stringify(template), (_, value: unknown) =>
    typeof value === 'string' ? fill(value, blanks) : value,
  ) as JSONValue;
