import * as z from 'zod';
import { text } from './fields';

const MOST_PORTS = 5000;

/** Browsers connect to none of these: https://fetch.spec.whatwg.org/#bad-port */
const REFUSED_BY_BROWSERS = new Set([
  1, 7, 9, 11, 13, 15, 17, 19, 20, 21, 22, 23, 25, 37, 42, 43, 53, 69, 77, 79, 87, 95, 101, 102, 103, 104, 109, 110,
  111, 113, 115, 117, 119, 123, 135, 137, 139, 143, 161, 179, 389, 427, 465, 512, 513, 514, 515, 526, 530, 531, 532,
  540, 548, 554, 556, 563, 587, 601, 636, 989, 990, 993, 995, 1719, 1720, 1723, 2049, 3659, 4045, 4190, 5060, 5061,
  6000, 6566, 6665, 6666, 6667, 6668, 6669, 6679, 6697, 10080,
]);

/** The ports that a browser can reach in a range such as `8100-8199`, or none if it is not one. */
export function portsIn(range: string): number[] {
  const [, from, to = from] = /^(\d{1,5}) ?(?:- ?(\d{1,5}))?$/.exec(range) ?? [];
  const [first, last] = [Number(from), Number(to)];
  const isSound = first >= 1 && first <= last && last <= 65535 && last - first < MOST_PORTS;
  const ports = isSound ? Array.from({ length: last - first + 1 }, (_, index) => first + index) : [];
  return ports.filter((port) => !REFUSED_BY_BROWSERS.has(port));
}

const written = text(13).refine(
  (range) => portsIn(range).length > 0,
  `must be a range of at most ${MOST_PORTS} ports between 1 and 65535 that browsers may use, such as 8100-8199`,
);

/** YAML reads a lone port as a number. */
export const portRange = z.preprocess((value) => (typeof value === 'number' ? String(value) : value), written);
