import { text } from './fields';

export const MOST_APP_PORTS = 5000;

export interface PortRange {
  first: number;
  last: number;
}

export function parsePortRange(written: string): PortRange | undefined {
  const [, from, to = from] = /^(\d{1,5})(?:-(\d{1,5}))?$/.exec(written) ?? [];
  const [first, last] = [Number(from), Number(to)];
  return first >= 1 && first <= last && last <= 65535 && last - first < MOST_APP_PORTS ? { first, last } : undefined;
}

export const portRange = text(11).refine(
  parsePortRange,
  `must be a range of at most ${MOST_APP_PORTS} ports between 1 and 65535, such as 8100-8199`,
);
