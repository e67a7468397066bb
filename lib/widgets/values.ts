// What leaves the server is made here: single values and short texts, never a part of an answer as it came.
import { isIP } from 'node:net';
import { compile, TreeInterpreter, type JSONValue } from '@jmespath-community/jmespath';
import { LRUCache } from 'lru-cache';
import type { Figure, ListItem } from '../config/api/widget';
import { isRecord } from '../config/values/fields';
import type { Expression } from './recipe';

const LONGEST_TEXT = 200;
const MOST_ITEMS = 5;

const compiled = new LRUCache<Expression, ReturnType<typeof compile>>({
  max: 1000,
  memoMethod: (text) => compile(text),
});

export function isExpression(text: string): boolean {
  try {
    return Boolean(compiled.memo(text));
  } catch {
    return false;
  }
}

/** Null where the answer has another shape than the expression expects. */
export function valueOf(expression: Expression, answers: JSONValue): JSONValue {
  try {
    return TreeInterpreter.search(compiled.memo(expression), answers);
  } catch {
    return null;
  }
}

const toLine = (text: string) =>
  text
    .slice(0, LONGEST_TEXT)
    .replace(/[\p{Cc}\p{Cs}]+/gu, ' ')
    .trim();

export function asFigure(value: unknown): Figure['value'] {
  if (typeof value === 'string') return toLine(value);
  if (typeof value === 'number') return Number.isFinite(value) ? value : null;
  return typeof value === 'boolean' ? value : null;
}

/** People sign in by their e-mail address, and monitors are named after what they watch. */
const withoutAddresses = (text: string) =>
  text
    .replace(/(?<=\S)@[\p{L}\d-]+(\.[\p{L}\d-]+)+/gu, '')
    .replace(/(?<!\d)\d{1,3}(\.\d{1,3}){3}(?!\d)/g, (found) => (isIP(found) ? '…' : found))
    .replace(/(?<!\w)[\da-f]*:[\da-f:]*[\da-f](?!\w)/gi, (found) => (isIP(found) ? '…' : found));

const asText = (value: unknown) =>
  String(asFigure(typeof value === 'string' ? withoutAddresses(value.slice(0, 2 * LONGEST_TEXT)) : value) ?? '') ||
  undefined;

function asTime(value: unknown): string | undefined {
  if (typeof value !== 'string' || Number.isNaN(Date.parse(value))) return;
  return /^\d{4}-\d\d-\d\d$/.test(value) ? value : new Date(value).toISOString();
}

const asShare = (value: unknown) =>
  typeof value === 'number' && Number.isFinite(value) ? Math.min(Math.max(value, 0), 1) : undefined;

export const asItems = (rows: JSONValue): ListItem[] =>
  (Array.isArray(rows) ? (rows as unknown[]) : [])
    .filter(isRecord)
    .slice(0, MOST_ITEMS)
    .flatMap(({ title, detail, progress, at }) => {
      const text = asText(title);
      return text ? { title: text, detail: asText(detail), progress: asShare(progress), at: asTime(at) } : [];
    });
