import { createHash } from 'node:crypto';
import type { IncomingMessage } from 'node:http';
import type { App } from '../config';
import { expandEnv } from '../config/values/env';
import { hostnameOf, isAllowedBy } from '../http/client';
import type { Exchange } from '../http/exchange';
import { overridingMethods } from '../http/headers';
import { pathOf } from '../http/paths';
import type { Snapshot } from '../store/snapshot';
import { isOwnName } from './hosts/origins';

export type BypassRule = App['auth_bypass'][number];

const KEY_PARAMETER = 'mullion_key=';
const hashOf = (key: string) => createHash('sha256').update(key).digest('hex');

/** Gives the key and the address without it. Only the query changes, since the path has been checked as it is. */
function splitOffKey(url: string): [key: string | undefined, rest: string] {
  const path = pathOf(url);
  const parameters = url.slice(path.length + 1).split('&');
  const key = parameters.find((each) => each.startsWith(KEY_PARAMETER))?.slice(KEY_PARAMETER.length);
  const others = parameters.filter((each) => !each.startsWith(KEY_PARAMETER));
  return [key, key === undefined ? url : [path, ...(others.length > 0 ? [others.join('&')] : [])].join('?')];
}

export function isValidKey(hash: string | undefined, { apiKeys, settings }: Snapshot): boolean {
  if (hash === undefined) return false;
  return apiKeys.has(hash) || expandEnv(settings.auth.api_key_hash ?? '').toLowerCase() === `sha256:${hash}`;
}

/**
 * Takes Mullion's API key off a request, so that no backend sees it, and gives its hash.
 * An app's own key in the same header stays where it is.
 */
export function takeApiKey(request: IncomingMessage, snapshot: Snapshot): string | undefined {
  const { headers, url = '' } = request;
  let key: string | undefined;

  const isOurs = (given?: string) => given && (given.startsWith('mullion_') || isValidKey(hashOf(given), snapshot));

  if (headers.referer?.includes(KEY_PARAMETER)) headers.referer = splitOffKey(headers.referer)[1];
  if (url.includes(KEY_PARAMETER)) [key, request.url] = splitOffKey(url);
  const token = headers.authorization && /^bearer +(.+)/i.exec(headers.authorization)?.[1];
  if (isOurs(token)) {
    key = token;
    delete headers.authorization;
  }
  const inHeader = headers['x-api-key']?.toString();
  if (isOurs(inHeader)) {
    key = inHeader;
    delete headers['x-api-key'];
  }
  return key === undefined ? undefined : hashOf(key);
}

function allowsMethod({ methods }: BypassRule, { method = '', headers }: IncomingMessage): boolean {
  if (methods.length === 0) return true;
  if (overridingMethods(headers).length > 0) return false;
  return methods.includes(method) || (method === 'HEAD' && methods.includes('GET'));
}

/** Does this rule let the request through without sign-in? The dispatcher has already refused paths that climb. */
export function opens(
  rule: BypassRule,
  path: string,
  { request, client, keyHash }: Exchange,
  snapshot: Snapshot,
): boolean {
  return (
    (rule.path.endsWith('*') ? path.startsWith(rule.path.slice(0, -1)) : path === rule.path) &&
    allowsMethod(rule, request) &&
    (rule.allowed_ips.length === 0 ||
      (isAllowedBy(client, rule.allowed_ips) && isOwnName(snapshot, hostnameOf(client)))) &&
    (!rule.require_api_key || isValidKey(keyHash, snapshot))
  );
}
