import type * as z from 'zod';
import { bypassRuleSchema, network, role, urlPath } from '../values/access';
import { duration } from '../values/duration';
import { choice, fields, flag, integer, list, REQUIRED, text } from '../values/fields';
import { headerName, headers } from '../values/headers';
import { hostPattern } from '../values/host-name';
import { size } from '../values/size';
import { answerFields, answersIn, checkAnswer } from './site-answer';

export const MAX_SITES = 1000;

const groups = list(text(200), 100);
const networks = list(network, 100);

const rateLimit = fields({
  requests: integer(1, 1_000_000),
  per: duration({ min: '1s', max: '1d' }).default('1m'),
  /** So many more may come at once. The average stays the same. */
  burst: integer(0, 1_000_000).optional(),
});

/** Its rules hold on top of the site's. Its other keys take the place of the site's. */
const subPathSchema = fields({
  path: urlPath,
  /** Not for what lies below the path. */
  exact: flag.optional(),
  /** Also for longer names that begin like it, as `/administrator` does like `/admin`. */
  prefix: flag.optional(),
  ...answerFields,
  /** The answer gets the request without `path` in front. */
  strip_path: flag.default(false),
  timeout: duration().optional(),
  max_body: size().optional(),
  response_headers: headers.optional(),

  /** A role, groups or a second step imply it. */
  require_auth: flag.optional(),
  min_role: role.optional(),
  allowed_groups: groups.optional(),
  require_second_step: flag.optional(),
  trusted_networks: networks.optional(),
  allowed_ips: networks.optional(),
  rate_limit: rateLimit.optional(),
}).superRefine((entry, context) => {
  checkAnswer(entry, context);
  if (entry.prefix && (entry.exact || entry.strip_path || /\/\*?$/.test(entry.path)))
    context.addIssue({ code: 'custom', path: ['prefix'], message: 'cannot go with exact, strip_path or a final /' });
});

export const siteSchema = fields({
  domain: hostPattern,
  /** Further names. */
  aliases: list(hostPattern, 50).optional(),
  ...answerFields,
  paths: list(subPathSchema, 100).default([]),
  enabled: flag.default(true),
  /** The dashboard's app that this site serves. Its access rules apply too when the site requires sign-in. */
  app_name: text(100).optional(),

  /** `auto` follows `server.tls.issuer`. */
  tls: choice(['auto', 'internal', 'custom', 'none']).default('auto'),
  tls_cert: text(1024).optional(),
  tls_key: text(1024).optional(),
  /** A file of CA certificates, or `internal` for the local CA. Clients must show a certificate from it. */
  client_ca: text(1024).optional(),
  /** Tells the backend the name in that certificate. */
  client_name_header: headerName.optional(),

  /** The wait for the head of an answer. Absent means `server.proxy_timeout`. */
  timeout: duration().optional(),
  max_body: size().optional(),
  strip_frame_blockers: flag.default(false),
  /** Turns compression off, so that nothing is ever held back. */
  streaming: flag.default(false),
  backend_skip_tls_verify: flag.default(false),
  /** Allows TLS 1.0 and weak ciphers. */
  backend_legacy_tls: flag.default(false),
  proxy_headers: headers.default({}),
  response_headers: headers.default({}),
  forwarded_headers: flag.default(true),

  require_auth: flag.default(false),
  min_role: role.optional(),
  allowed_groups: groups.default([]),
  require_second_step: flag.optional(),
  /** Clients that cannot follow a page may send a user's name and app password. */
  basic_auth: flag.optional(),
  auth_bypass: list(bypassRuleSchema, 100).default([]),
  /** These need no sign-in. */
  trusted_networks: networks.default([]),
  /** Nobody else gets in, signed in or not. Being listed does not replace a sign-in. */
  allowed_ips: networks.default([]),
  rate_limit: rateLimit.optional(),
}).superRefine((site, context) => {
  const refuse = (field: string, message: string) => context.addIssue({ code: 'custom', path: [field], message });
  checkAnswer(site, context);
  if (answersIn(site).length === 0) refuse('backend_url', REQUIRED);
  if (site.client_name_header && !site.client_ca) refuse('client_name_header', 'needs a client_ca');
  for (const field of ['tls_cert', 'tls_key'] as const) {
    if (site.tls === 'custom' && !site[field]) refuse(field, 'is needed when tls is custom');
  }
  if (site.require_second_step && !site.require_auth) refuse('require_auth', 'must be on for a second step to apply');
  if (site.basic_auth && !site.require_auth && !site.paths.some(asksForSignIn))
    refuse('require_auth', 'must be on for app passwords to apply');
  if (site.client_ca && site.tls === 'none') refuse('client_ca', 'needs TLS');
  if (!site.require_auth && ((site.min_role ?? 'user') !== 'user' || site.allowed_groups.length > 0)) {
    refuse('require_auth', 'must be on for a role or groups to apply');
  }
});

export type Site = z.output<typeof siteSchema>;
export type SubPath = z.output<typeof subPathSchema>;

export const namesOf = ({ domain, aliases = [] }: Site): string[] => [domain, ...aliases];

/** A path as a browser would send it, without a final `/` or `/*`. */
export const stemOf = ({ path }: Pick<SubPath, 'path'>): string =>
  path.replace(/\/?\*?$/, '').replace(/[^!-~]+/g, encodeURIComponent);

/** Of two entries for one path, the one that only has rules must not hide the other's answer. */
export const mostSpecificFirst = (a: SubPath, b: SubPath): number =>
  stemOf(b).length - stemOf(a).length ||
  Number(b.exact ?? false) - Number(a.exact ?? false) ||
  Number(a.prefix ?? false) - Number(b.prefix ?? false) ||
  answersIn(b).length - answersIn(a).length;

export function asksForSignIn({ require_auth, min_role, allowed_groups, require_second_step }: SubPath): boolean {
  return Boolean(require_auth || min_role || allowed_groups?.length || require_second_step);
}

/** Does the entry hold this path as it is spelt? */
export function plainMatcherFor(entry: Pick<SubPath, 'path' | 'exact' | 'prefix'>): (path: string) => boolean {
  const stem = stemOf(entry);
  if (entry.prefix) return (path) => path.startsWith(stem);
  const whole = entry.path.endsWith('/') ? `${stem}/` : stem;
  return (path) => (entry.exact ? path === whole : path === stem || path.startsWith(`${stem}/`));
}
