// Finding the secrets in addresses and headers, and what can take their place.
import { refuseField, type Refusal } from '../refusal';
import { REFERENCE } from '../values/env';
import { destinationOf, reachesFurther, type Destination } from './destination';
import { SECRET_MASK } from './mask';

/** Each captures what leads up to a secret, then the secret. */
const CREDENTIALS = /^((?:https?:\/\/)?)([^/?#]+)@/gi;
const TOKEN_PARAMETER = /([?&#][^=&#?]{0,64}(?:key|token|secret|pass|password|auth|signature)=)([^&#]+)/gi;

/** `${KEY}` and `Bearer ${KEY}` give nothing away. */
const isLiteral = (value: string) => !/^(basic|bearer|token)?[\s:]*$/i.test(value.replace(REFERENCE, ''));

/**
 * Gives a secret's replacement, or undefined to leave it out. `place` tells it from the app's other secrets. `to` is
 * where it is sent, worked out on demand since listings have no use for it.
 */
export type Replace = (secret: string, place: string, to: () => Destination) => string | undefined;

type Visit = (replace: Replace) => unknown;

export function replaceInAddress(
  address: string,
  field: string,
  replace: Replace,
  to = () => destinationOf(address),
): string {
  return address
    .replace(CREDENTIALS, (_, scheme: string, secret: string) => {
      const credentials = replace(secret, `${field} credentials`, to);
      return credentials === undefined ? scheme : `${scheme}${credentials}@`;
    })
    .replace(TOKEN_PARAMETER, (_, lead: string, secret: string) => {
      return lead + (replace(secret, `${field} ${lead.slice(1, -1)}`, to) ?? '');
    });
}

export function replaceInHeaders(
  headers: Record<string, unknown>,
  field: string,
  replace: Replace,
  to: () => Destination,
) {
  const entries = Object.entries(headers).map(([name, value]) => {
    return [name, typeof value === 'string' ? replace(value, `${field}.${name}`, to) : value] as const;
  });
  return Object.fromEntries(entries.filter(([, value]) => value !== undefined));
}

export const maskSecret = (value: string): string => (isLiteral(value) ? SECRET_MASK : value);

/** Leaves each secret out, and notes its place. */
export const omitInto =
  (omitted: string[]): Replace =>
  (value, place) =>
    isLiteral(value) ? void omitted.push(place) : value;

const fieldAt = (place: string) => place.replace(/ .*/, '');

export const refuseMoved = (place: string): Refusal =>
  refuseField('invalid', fieldAt(place), 'hides a secret that was entered for another address; enter it again');

function secretsIn(visit: Visit) {
  const secrets = new Map<string, { value: string; to: () => Destination }>();
  visit((value, place, to) => void secrets.set(place.toLowerCase(), { value, to }));
  return (place: string) => secrets.get(place.toLowerCase());
}

/** Turns the mask back into the secret that `visitStored` finds at the same place, for the same destination. */
export function restoreFrom(visitStored: Visit): Replace {
  const storedAt = secretsIn(visitStored);
  return (value, place, to) => {
    if (value !== SECRET_MASK) return value;
    const stored = storedAt(place);
    if (!stored) throw refuseField('invalid', fieldAt(place), 'hides a secret that is not stored here; enter it again');
    if (reachesFurther(to(), stored.to())) throw refuseMoved(place);
    return stored.value;
  };
}

/** The places where `visitNext` finds a mask whose secret was entered for another destination. */
export function movedPlaces(visitStored: Visit, visitNext: Visit): string[] {
  const storedAt = secretsIn(visitStored);
  const moved: string[] = [];
  visitNext((value, place, to) => {
    const stored = value === SECRET_MASK && storedAt(place);
    if (stored && reachesFurther(to(), stored.to())) moved.push(place);
    return value;
  });
  return moved;
}
