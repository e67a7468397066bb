import type * as z from 'zod';
import { bypassRuleSchema, network, role, urlPath } from '../values/access';
import { address } from '../values/address';
import { duration } from '../values/duration';
import { choice, fields, flag, integer, list, REQUIRED, text } from '../values/fields';
import { headers } from '../values/headers';
import { hostPattern } from '../values/host-name';

export const MAX_SITES = 1000;

const backends = list(address, 20).refine((urls) => urls.length > 0, REQUIRED);

const subPathSchema = fields({
  path: urlPath,
  backend_url: backends,
  /** The backend gets the request without `path` in front. */
  strip_path: flag.default(false),
});

export const siteSchema = fields({
  domain: hostPattern,
  /** One address or several, which take turns. */
  backend_url: backends,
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
  allowed_groups: list(text(200), 100).default([]),
  auth_bypass: list(bypassRuleSchema, 100).default([]),
  /** These need no sign-in. */
  trusted_networks: list(network, 100).default([]),
  /** Nobody else gets in, signed in or not. Being listed does not replace a sign-in. */
  allowed_ips: list(network, 100).default([]),
  rate_limit: fields({
    requests: integer(1, 1_000_000),
    per: duration({ min: '1s', max: '1d' }).default('1m'),
  }).optional(),
}).superRefine((site, context) => {
  const refuse = (field: string, message: string) => context.addIssue({ code: 'custom', path: [field], message });
  for (const field of ['tls_cert', 'tls_key'] as const) {
    if (site.tls === 'custom' && !site[field]) refuse(field, 'is needed when tls is custom');
  }
  if (site.client_ca && site.tls === 'none') refuse('client_ca', 'needs TLS');
  if (!site.require_auth && ((site.min_role ?? 'user') !== 'user' || site.allowed_groups.length > 0)) {
    refuse('require_auth', 'must be on for a role or groups to apply');
  }
});

export type Site = z.output<typeof siteSchema>;
