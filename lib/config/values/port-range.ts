import * as z from 'zod';
import { text } from './fields';

const MOST_PORTS = 5000;

/** The ports of a range such as `8100-8199`, or none if it is not one. */
export function portsIn(range: string): number[] {
  const [, from, to = from] = /^(\d{1,5}) ?(?:- ?(\d{1,5}))?$/.exec(range) ?? [];
  const [first, last] = [Number(from), Number(to)];
  const isSound = first >= 1 && first <= last && last <= 65535 && last - first < MOST_PORTS;
  return isSound ? Array.from({ length: last - first + 1 }, (_, index) => first + index) : [];
}

const written = text(13).refine(
  (range) => portsIn(range).length > 0,
  `must be a range of at most ${MOST_PORTS} ports between 1 and 65535, such as 8100-8199`,
);

/** YAML reads a lone port as a number. */
export const portRange = z.preprocess((value) => (typeof value === 'number' ? String(value) : value), written);
