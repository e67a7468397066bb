// An app's secrets are its header values, and the credentials and tokens in its addresses.
import type { App } from '../entities/app';
import { REFERENCE } from '../values/env';
import { isRecord } from '../values/fields';
import { SECRET_MASK } from './mask';
import { refuseField } from '../refusal';
import type { Changes } from '../validate';

const HEADER_FIELDS = ['proxy_headers', 'http_action_headers'] as const;
const ADDRESS_FIELDS = ['url', 'external_url', 'health_url'] as const;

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

function replaceSecrets<Fields extends Changes>(app: Fields, replace: Replace): Fields {
  const replaced: Record<string, unknown> = {};
  for (const field of ADDRESS_FIELDS) {
    if (typeof app[field] === 'string') replaced[field] = replaceInAddress(app[field].trim(), field, replace);
  }
  if (isRecord(app.icon) && typeof app.icon.url === 'string') {
    replaced.icon = { ...app.icon, url: replaceInAddress(app.icon.url.trim(), 'icon', replace) };
  }
  for (const field of HEADER_FIELDS) {
    if (isRecord(app[field])) replaced[field] = replaceInHeaders(app[field], field, replace);
  }
  return { ...app, ...replaced };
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

/** The app as a browser may see it. */
export const publicApp = (app: App): App => replaceSecrets(app, maskSecret);

/** The app as it may be exported, and the places where a secret was left out. */
export function withoutSecrets<Fields extends Changes>(app: Fields): { app: Fields; omitted: string[] } {
  const omitted: string[] = [];
  return { app: replaceSecrets(app, omitInto(omitted)), omitted };
}

/** Puts the stored secrets back where a save holds the mask. */
export const restoreSecrets = (changes: Changes, stored?: App): Changes =>
  replaceSecrets(
    changes,
    restoreFrom((collect) => replaceSecrets(stored ?? {}, collect)),
  );
