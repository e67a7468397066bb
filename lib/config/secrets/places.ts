// Finding the secrets in addresses and headers, and what can take their place.
import { refuseField } from '../refusal';
import { REFERENCE } from '../values/env';
import { SECRET_MASK } from './mask';

/** Each captures what leads up to a secret, then the secret. */
const CREDENTIALS = /^((?:https?:\/\/)?)([^/?#]+)@/gi;
const TOKEN_PARAMETER = /([?&#][^=&#?]{0,64}(?:key|token|secret|pass|password|auth|signature)=)([^&#]+)/gi;

/** `${KEY}` and `Bearer ${KEY}` give nothing away. */
const isLiteral = (value: string) => !/^(basic|bearer|token)?[\s:]*$/i.test(value.replace(REFERENCE, ''));

/** Gives a secret's replacement. `place` tells it from the app's other secrets. Undefined leaves it out. */
export type Replace = (secret: string, place: string) => string | undefined;

export function replaceInAddress(address: string, field: string, replace: Replace): string {
  return address
    .replace(CREDENTIALS, (_, scheme: string, secret: string) => {
      const credentials = replace(secret, `${field} credentials`);
      return credentials === undefined ? scheme : `${scheme}${credentials}@`;
    })
    .replace(TOKEN_PARAMETER, (_, lead: string, secret: string) => {
      return lead + (replace(secret, `${field} ${lead.slice(1, -1)}`) ?? '');
    });
}

export function replaceInHeaders(headers: Record<string, unknown>, field: string, replace: Replace) {
  const entries = Object.entries(headers).map(([name, value]) => {
    return [name, typeof value === 'string' ? replace(value, `${field}.${name}`) : value] as const;
  });
  return Object.fromEntries(entries.filter(([, value]) => value !== undefined));
}

export const maskSecret: Replace = (value) => (isLiteral(value) ? SECRET_MASK : value);

/** Leaves each secret out, and notes its place. */
export const omitInto =
  (omitted: string[]): Replace =>
  (value, place) =>
    isLiteral(value) ? void omitted.push(place) : value;

/** Turns the mask back into the secret that `visitStored` finds at the same place. */
export function restoreFrom(visitStored: (collect: Replace) => unknown): Replace {
  const secrets = new Map<string, string>();
  visitStored((value, place) => void secrets.set(place.toLowerCase(), value));
  return (value, place) => {
    const secret = value === SECRET_MASK ? secrets.get(place.toLowerCase()) : value;
    if (secret !== undefined) return secret;
    throw refuseField('invalid', place.replace(/ .*/, ''), 'hides a secret that is not stored here; enter it again');
  };
}
