import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { property } from '@/test-support/property';
import { CASES, caseOf } from '@/test-support/widgets/cases';
import { Raw, SECRET, stage, widgetOf } from '@/test-support/widgets/stand-in';
import { widgetAnswer } from '../../config/api/widget';
import { MAX_FIGURES, SERVICE_TYPES } from '../../config/dashboard/widget-types';
import { asFigure, asItems, isExpression, valueOf } from '../values';
import { recipeFor } from '.';

describe.each(CASES)('$name', (played) => {
  test('gives its figures and list', async () => {
    const { read, state } = await stage(played);
    const { error, figures, fields, list } = await read();
    expect({ error, figures, items: list?.items }).toEqual({ figures: played.figures, items: played.items });
    expect(fields.filter(({ alarming }) => alarming).map(({ label }) => label)).toEqual(played.alarming ?? []);

    expect((await read()).error).toBeUndefined();
    expect(state.sessions.size, 'sign-ins').toBeLessThanOrEqual(1);
  });

  test.each([429, 500, 503])('takes status %i for no refusal, and recovers', async (status) => {
    const { read, state } = await stage(played);
    state.tamper = () => new Raw(status, `Bad key ${SECRET}`);
    const failed = await read();
    expect(failed).toMatchObject({ error: expect.stringContaining(`status ${status}`), refused: undefined });
    expect(failed.error).not.toContain('s3cret');
    state.tamper = (answer) => answer;
    expect((await read()).figures).toEqual(played.figures);
  });

  if (!played.gate) return;

  test('is refused after one try with a wrong secret', async () => {
    const { read, state, reader } = await stage(played, { [played.widget.key ? 'key' : 'password']: 'wrong' });
    expect(await read()).toMatchObject({ refused: true, fields: [] });
    expect([state.denials, state.asked.length, reader.dueInMs]).toEqual([1, 1, Infinity]);
  });
});

test('every service has a case; that of TrueNAS needs TLS, and is beside its protocol', () => {
  expect(new Set([...CASES.map((played) => widgetOf(played).type), 'truenas'])).toEqual(new Set(SERVICE_TYPES));
});

const RECIPES = [...SERVICE_TYPES.map((type) => recipeFor({ type })), recipeFor({ type: 'uptimekuma', path: '/home' })];

test('every recipe fits a tile, and holds only sound expressions', () => {
  for (const { fields, list, refused, fault } of RECIPES) {
    expect(fields.length).toBeLessThanOrEqual(MAX_FIGURES);
    expect(fields.filter(({ label }) => label.length > 10)).toEqual([]);
    const all = [...fields.flatMap(({ value, alarming }) => [value, alarming]), list?.items, refused, fault?.when];
    expect(all.filter((expression) => expression && !isExpression(expression))).toEqual([]);
  }
});

const anyJson = fc.oneof(
  fc.jsonValue({ maxDepth: 3 }),
  fc.string({ unit: 'binary', minLength: 300, maxLength: 900 }),
  fc.constantFrom(0, -1, 1e308, 'Infinity', 'NaN', '', [], {}, [[]], [null]),
);

function expectBounded(values: unknown[], items: object[] = []): void {
  expect(items.length).toBeLessThanOrEqual(5);
  for (const value of [...values, ...items.flatMap(Object.values)]) {
    if (typeof value === 'string') expect(value).toMatch(/^\P{Cc}{0,200}$/u);
    else expect(value == null || typeof value === 'boolean' || Number.isFinite(value)).toBe(true);
  }
}

property(
  'any answer gives every recipe only single values and short texts',
  fc.property(anyJson, (answer) => {
    for (const { fields, list, asks } of RECIPES) {
      const names = [...Object.keys(asks), 'system', 'pools', 'alerts'];
      for (const seen of [answer, Object.fromEntries(names.map((name) => [name, answer]))])
        expectBounded(
          fields.map(({ value }) => asFigure(valueOf(value, seen))),
          list && asItems(valueOf(list.items, seen)),
        );
    }
  }),
  100,
);

/** Puts `junk` in the place of one value, or of the whole. */
function spoil(answer: unknown, place: number, junk: unknown): unknown {
  let count = 0;
  JSON.stringify(answer, (_, value) => (count++, value));
  let left = place % count;
  return JSON.parse(JSON.stringify(answer, (_, value) => (left-- === 0 ? junk : value)));
}

property(
  'so does a real answer with any value in any place, through the whole reader',
  fc.asyncProperty(
    fc.constantFrom(...CASES.map(({ name }) => name)),
    fc.nat(200),
    anyJson,
    async (name, place, junk) => {
      const { read, state } = await stage(caseOf(name));
      state.tamper = ({ status, body, headers }) => new Raw(status, spoil(body, place, junk), headers);
      const { figures, ...reading } = await read();
      expect(reading.error, 'an error that no one expected').not.toBe('The app’s answer could not be read.');
      expectBounded(Object.values(figures), widgetAnswer.parse(reading).list?.items);
    },
  ),
  300,
);
