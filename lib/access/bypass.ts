import { createHash } from 'node:crypto';
import type { IncomingMessage } from 'node:http';
import type { App } from '../config';
import { expandEnv } from '../config/values/env';
import { isOnNetwork } from '../http/client';
import type { Exchange } from '../http/exchange';
import type { Snapshot } from '../store/snapshot';

export type BypassRule = App['auth_bypass'][number];

const KEY_IN_QUERY = /([?&])mullion_key=([^&#]*)(&?)/;
const hashOf = (key: string) => createHash('sha256').update(key).digest('hex');

function withoutKey(url: string): string {
  while (KEY_IN_QUERY.test(url)) url = url.replace(KEY_IN_QUERY, (_, lead: string, _key, more) => (more ? lead : ''));
  return url;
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

  if (headers.referer?.includes('mullion_key=')) headers.referer = withoutKey(headers.referer);
  if (url.includes('mullion_key=')) [key, request.url] = [KEY_IN_QUERY.exec(url)?.[2], withoutKey(url)];
  if (headers.authorization && /^bearer mullion_/i.test(headers.authorization)) {
    key = headers.authorization.slice('bearer '.length);
    delete headers.authorization;
  }
  const inHeader = headers['x-api-key']?.toString();
  if (inHeader && (inHeader.startsWith('mullion_') || isValidKey(hashOf(inHeader), snapshot))) {
    key = inHeader;
    delete headers['x-api-key'];
  }
  return key === undefined ? undefined : hashOf(key);
}

function allowsMethod({ methods }: BypassRule, { method = '', headers }: IncomingMessage): boolean {
  if (methods.length === 0) return true;
  if (headers['x-http-method-override'] ?? headers['x-http-method'] ?? headers['x-method-override']) return false;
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
    (rule.allowed_ips.length === 0 || isOnNetwork(client, rule.allowed_ips)) &&
    (!rule.require_api_key || isValidKey(keyHash, snapshot))
  );
}
