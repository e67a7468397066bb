import type { IncomingHttpHeaders } from 'node:http';
import * as z from 'zod';
import { role } from '../../config/values/access';
import { withoutBasePath } from '../../http/base-path';
import { hostnameOf, isFromTrustedProxy, withoutFinalDot } from '../../http/client';
import type { Answered, Exchange } from '../../http/exchange';
import { isSignedIn, type Identity } from '../../http/identity';
import { sendNotice, type Notice } from '../../http/notice';
import { pathOf, queryOf } from '../../http/paths';
import { fillInUser } from '../../http/user-fields';
import type { SnapshotSource } from '../../store/snapshot';
import { may } from '../decide';
import type { Gate } from '../gate';
import { NOT_SIGNED_IN } from '../strangers';
import { OWN_PATHS, type OtherHosts } from '.';
import { NOT_ALLOWED } from './notices';
import { mayHoldPass } from './origins';

interface Parts {
  store: SnapshotSource;
  gate: Gate;
  hosts: OtherHosts;
}

const VERIFY = '/api/auth/verify';
/** nginx passes on nothing but the status of a check, so after a 401 it fetches the visitor's answer from here. */
const PROMPT = '/api/auth/prompt';

const TOLD = {
  'remote-user': '${user}',
  'remote-groups': '${groups}',
  'remote-email': '${email}',
  'remote-name': '${display_name}',
};

const cannotCheck = (status: number, cause: string): Notice => ({
  status,
  title: 'Mullion cannot check this request',
  cause,
});
const UNTRUSTED = cannotCheck(403, 'The proxy that asks is not in auth.trusted_proxies.');
const UNCLEAR = cannotCheck(403, 'X-Original-URL and X-Forwarded-* must name one http or https address.');
const BAD_RULES = cannotCheck(
  400,
  'Its rules are min_role (user, power-user or admin), groups and preflight=allow, each given once.',
);

const rulesSchema = z.object({
  min_role: role.optional(),
  groups: z
    .string()
    .max(2000)
    .transform((names) => names.split(',').map((name) => name.trim()))
    .optional(),
  preflight: z.literal('allow').optional(),
});

const LOOKS_LIKE_A_RULE = /^(?:min|allow|require)?\w{0,3}?[_-]?(?:r(?:ol|lo)e?|g[rou]{2,3}p)s?$/i;

/**
 * A misspelt rule must not pass for none. But Caddy sends the visitor's own query where it was given no other, so a
 * query that could be the visitor's is refused only if it looks like a rule.
 */
function rulesIn(query: URLSearchParams, wanted: URL, headers: IncomingHttpHeaders) {
  const pairs = [...query];
  const isRule = (name: string) => name in rulesSchema.shape;
  const mayBeVisitors = 'x-forwarded-uri' in headers && query.toString() === wanted.searchParams.toString();
  const isMisspelt = ([name, value]: [string, string]) =>
    isRule(name)
      ? query.getAll(name).length > 1
      : !mayBeVisitors || LOOKS_LIKE_A_RULE.test(name) || /^(?:admin|power-user)$/.test(value);
  const rules = pairs.some(isMisspelt) ? undefined : rulesSchema.safeParse(Object.fromEntries(pairs)).data;
  // A visitor may tighten the rules for themselves, but not open anything.
  return rules && { ...rules, preflight: mayBeVisitors ? undefined : rules.preflight };
}

/** Browsers send these without cookies. The visitor can add the kind of header that their proxy does not set. */
function isPreflight(headers: IncomingHttpHeaders): boolean {
  const methods = [headers['x-forwarded-method'], headers['x-original-method']].filter(Boolean);
  return (
    'access-control-request-method' in headers && methods.length > 0 && methods.every((name) => name === 'OPTIONS')
  );
}

/** Each proxy sets its own kind of header and passes on the visitor's of the other kind, so the two must agree. */
function wantedAddress(headers: IncomingHttpHeaders, { client }: Exchange): URL | undefined {
  const path = String(headers['x-forwarded-uri']);
  const url = URL.parse(headers['x-original-url']?.toString() ?? client.origin + (path.startsWith('/') ? path : '/'));
  if (!url || !/^https?:$/.test(url.protocol)) return undefined;
  if (headers['x-forwarded-host'] && withoutFinalDot(url.hostname) !== hostnameOf(client)) return undefined;
  return headers['x-forwarded-proto'] && url.protocol !== `${client.scheme}:` ? undefined : url;
}

/** Empty headers are sent too, so that they replace any that the visitor made up. */
function admit({ response }: Exchange, identity: Identity | undefined): void {
  const told = Object.entries(TOLD).flatMap(([name, field]) => [name, fillInUser(field, identity)]);
  response.writeHead(200, [...told, 'cache-control', 'no-store', 'content-length', '0']).end();
}

async function verify(asked: Exchange, path: string, { store, gate, hosts }: Parts): Promise<unknown> {
  const { request } = asked;
  const { headers, url = '' } = request;
  const { auth } = store.snapshot.settings;
  if (!isFromTrustedProxy(asked.client, auth.trusted_proxies)) {
    gate.noteRefusal(asked, 'not a trusted proxy', VERIFY);
    return sendNotice(asked, UNTRUSTED);
  }
  const wanted = wantedAddress(headers, asked);
  if (!wanted) return sendNotice(asked, UNCLEAR);
  const rules = rulesIn(queryOf(url), wanted, headers);
  if (!rules) return sendNotice(asked, BAD_RULES);
  if (rules.preflight && path === VERIFY && isPreflight(headers)) return admit(asked, undefined);
  hosts.verified.set(wanted.origin, true);

  // From here on it is the visitor's request, whose headers nobody vouches for.
  const { host, origin, protocol, pathname, search } = wanted;
  const scheme = protocol === 'https:' ? 'https' : 'http';
  const exchange: Exchange = { ...asked, client: { ...asked.client, host, origin, scheme } };
  request.url = pathname + search;
  delete headers[auth.headers.user.toLowerCase()];
  await gate.identify(exchange);
  if (mayHoldPass(store.snapshot, hostnameOf(exchange.client))) await gate.readPass(exchange);

  const { identity } = exchange;
  const isKnown = isSignedIn(identity) || identity?.via === 'open';
  if (isKnown && path === VERIFY && !pathname.startsWith(OWN_PATHS)) {
    if (may(identity, { min_role: rules.min_role, allowed_groups: rules.groups })) return admit(exchange, identity);
    gate.noteRefusal(exchange, 'the proxy’s access rules', host);
    return sendNotice(exchange, NOT_ALLOWED);
  }
  if (path === VERIFY && headers['x-original-url']) return sendNotice(exchange, NOT_SIGNED_IN);
  return hosts.serveOwnPath(exchange) || hosts.askToSignIn(exchange);
}

/** A check names the host that is asked about. Were that a site's, the site's 200 could pass for our yes. */
export const isCheck = ({ request: { headers } }: Exchange): boolean =>
  'x-original-url' in headers || 'x-forwarded-uri' in headers;

/** Tells another proxy whether to let a request through: nginx's `auth_request`, Caddy's and Traefik's forward auth. */
export function answerOtherProxy(exchange: Exchange, parts: Parts): Answered {
  const path = withoutBasePath(pathOf(exchange.request.url ?? ''));
  return (path === VERIFY || path === PROMPT) && verify(exchange, path, parts);
}
