import { expect, test } from 'vitest';
import { CaFailure, parseRetryAfter, setbackAfter, type Setback } from './schedule';

const MINUTE = 60_000;
const NOW = Date.parse('2030-01-01T00:00:00Z');

test('the wait grows to a day', () => {
  let setback: Setback | undefined;
  const waits = Array.from({ length: 9 }, () => {
    setback = setbackAfter(new Error('down'), '', setback, NOW);
    return (setback.nextTry - NOW) / MINUTE;
  });
  expect(waits).toEqual([2, 10, 30, 60, 180, 360, 720, 1440, 1440]);
  expect(setback?.heldUntil).toBe(0);
});

test('a fourth failed validation within an hour holds the name until the first is an hour old', () => {
  const failure = new CaFailure('no', { isFailedValidation: true });
  let setback: Setback | undefined;
  const holds = [0, 1, 2, 3, 200].map((minutes) => {
    setback = setbackAfter(failure, '', setback, NOW + minutes * MINUTE);
    return setback.heldUntil;
  });
  expect(holds).toEqual([0, 0, 0, NOW + 60 * MINUTE, 0]);
});

test.each([
  ['120', NOW + 2 * MINUTE],
  ['Tue, 01 Jan 2030 01:00:00 GMT', NOW + 60 * MINUTE],
  ['soon', undefined],
  [undefined, undefined],
])('Retry-After: %s', (header, time) => expect(parseRetryAfter(header, NOW)).toBe(time));
