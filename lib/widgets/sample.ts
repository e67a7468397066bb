import type { JSONValue } from '@jmespath-community/jmespath';

const MOST = { values: 2000, entries: 200, items: 20, depth: 12, characters: 200 };

/** The start of an answer, small enough to pick from. Lists keep their order, so that a value's place stays the same. */
export function sampleOf(answer: JSONValue): JSONValue {
  let room = MOST.values;
  function shorten(value: JSONValue, depth: number): JSONValue {
    if (typeof value === 'string') return value.slice(0, MOST.characters);
    if (value === null || typeof value !== 'object') return value;
    const isList = Array.isArray(value);
    const most = depth < MOST.depth ? Math.min(room, isList ? MOST.items : MOST.entries) : 0;
    const kept = Object.entries(isList ? value.slice(0, most) : value).slice(0, most) as [string, JSONValue][];
    room -= kept.length;
    const entries = kept.map(([name, inner]) => [name, shorten(inner, depth + 1)] as const);
    return isList ? entries.map(([, inner]) => inner) : Object.fromEntries(entries);
  }
  return shorten(answer, 0);
}
