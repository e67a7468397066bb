// Which part of a site answers a path, and whose rules hold for it.
import type { Destination } from '../pipeline/door';
import { isWithin } from '../rewrite/url-map';
import { readingsOf } from './readings';
import type { Part, SiteRoute } from './site-route';

const REACHES: Record<Part['reach'], (reading: string, stem: string) => boolean> = {
  exact: (reading, stem) => reading === stem,
  below: isWithin,
  prefix: (reading, stem) => reading.startsWith(stem),
};

const holds = ({ folded, undecoded, reach }: Part, reading: string) =>
  REACHES[reach](reading, folded) || REACHES[reach](reading, undecoded);

const mightHold = (part: Part, readings: string[] | undefined) =>
  readings?.some((reading) => holds(part, reading)) ?? true;

const mightLieBelow = ({ folded }: Part, readings: string[] | undefined) =>
  readings?.some((reading) => isWithin(folded, reading)) ?? true;

/** A WebDAV copy or move takes all that lies below its source, and replaces all below its destination. */
export const hasClosedBelow = ({ parts }: SiteRoute, paths: string[]): boolean =>
  paths
    .map(readingsOf)
    .some((each) => parts.some((part) => part.stem && part.answer.respond && mightLieBelow(part, each)));

/** A longer path wins over one that closes only where no reading leaves it. */
export function partFor({ parts, mindsSpellings }: SiteRoute, path: string): Part | undefined {
  const plain = parts.find((part) => part.holdsPlainly(path));
  if (!mindsSpellings || !plain || plain.closes) return plain;
  const readings = readingsOf(path);
  const outside = readings?.filter((reading) => !holds(plain, reading));
  const closesTo = ({ closes, spares }: Part) => closes && !(spares && isWithin(path, spares));
  const isTwin = (part: Part) => part !== parts.at(-1) && part.folded === plain.folded && part.reach === plain.reach;
  const isAhead = (part: Part) => parts.indexOf(part) < parts.indexOf(plain) || isTwin(part);
  return parts.find((part) => closesTo(part) && mightHold(part, isAhead(part) ? readings : outside)) ?? plain;
}

/** The lowest limit that any reading has. */
function maxBodyFor(parts: Part[], own: number | undefined, readings: string[] | undefined): number | undefined {
  const holders = readings?.map((reading) => parts.find((part) => holds(part, reading))) ?? parts;
  const lowest = Math.min(own ?? Infinity, ...holders.map((part) => part?.destination.maxBody ?? Infinity));
  return lowest < Infinity ? lowest : undefined;
}

/** The part's destination, under the rules of every part that might hold one of the paths or, in a copy, lie below one. */
export function destinationFor(
  { parts, mindsSpellings }: SiteRoute,
  { destination }: Part,
  paths: string[],
): Destination {
  if (!mindsSpellings) return destination;
  const readings = paths.map(readingsOf);
  const isTouched = (part: Part) =>
    readings.some((each) => mightHold(part, each) || (paths.length > 1 && mightLieBelow(part, each)));
  const added = parts.flatMap((part) => (part.rules && isTouched(part) ? part.rules : []));
  const maxBody = maxBodyFor(parts, destination.maxBody, readings[0]);
  if (added.length === 0 && maxBody === destination.maxBody) return destination;
  return {
    ...destination,
    maxBody,
    guards: [...destination.guards, ...added.flatMap(({ guards }) => guards)],
    limits: [...(destination.limits ?? []), ...added.map(({ limits }) => limits)],
  };
}

/** What a request, admitted under one path, has yet to meet once it turns out to lead to others. */
export function termsOf(route: SiteRoute, path: string, others: string[]) {
  const readings = readingsOf(path);
  const otherReadings = others.map(readingsOf);
  const isNew = (part: Part) => !mightHold(part, readings) && otherReadings.some((each) => mightHold(part, each));
  const rules = route.parts.flatMap((part) => (part.rules && isNew(part) ? part.rules : []));
  return {
    guards: rules.flatMap(({ guards }) => guards),
    limits: rules.map(({ limits }) => limits),
    // No redirect counts: one from `/index.html` to `/` would never end.
    refusal: others.map((other) => partFor(route, other)).find((part) => part?.answer.respond && isNew(part))?.answer,
  };
}
