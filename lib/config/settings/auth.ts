import type * as z from 'zod';
import { groupNames } from '../entities/user';
import { network } from '../values/access';
import { duration } from '../values/duration';
import { variablesIn } from '../values/env';
import { choice, fields, flag, list, text } from '../values/fields';
import { headerName } from '../values/headers';
import { hostPattern } from '../values/host-name';
import { banSettings } from './bans';

const hasVariable = (value: string) => variablesIn(value).length > 0;

/** Kept as written, since an issuer is compared letter for letter, down to its last slash. */
const exactUrl = text(2048).refine(
  (value) => hasVariable(value) || (/^https?:\/\//i.test(value) && URL.canParse(value)),
  'must be a whole address that starts with https:// or http://',
);

const keyHash = text(200).refine(
  (value) => hasVariable(value) || /^sha256:[\da-f]{64}$/i.test(value),
  'must be "sha256:" and 64 hexadecimal digits; or remove it, and make a key in the security settings',
);

export const oidcSettings = fields({
  /** Offers OIDC beside passwords under the method `builtin`. The method `oidc` needs no such switch. */
  enabled: flag.default(false),
  issuer_url: exactUrl.optional(),
  client_id: text(500).optional(),
  client_secret: text(2000).optional(),
  /** Absent means the callback on whichever host name the browser used. */
  redirect_url: exactUrl.optional(),
  scopes: list(text(200), 50).default(['openid', 'profile', 'email']),
  username_claim: text(200).default('preferred_username'),
  email_claim: text(200).default('email'),
  groups_claim: text(200).default('groups'),
  display_name_claim: text(200).default('name'),
  admin_groups: groupNames.default([]),
  power_user_groups: groupNames.default([]),
  /** Values of the claim `amr` that mean a second step was given. Pocket ID says `phr` for a passkey. */
  second_step_amr: list(text(50), 20).default(['mfa', 'phr']),
  /** Keeps password sign-in under the method `oidc`. */
  allow_password: flag.default(false),
});

export const SECOND_STEP_FOR = ['admins', 'outside', 'everyone'] as const;

export const authFields = {
  method: choice(['none', 'builtin', 'forward_auth', 'oidc']).default('builtin'),
  /** The instance has been claimed. Until then only the setup page answers. */
  setup_complete: flag.default(false),
  session_max_age: duration({ min: '1s', max: '400d' }).default('24h'),
  /** Counted from the sign-in, whatever its activity. */
  session_max_life: duration({ min: '1s', max: '400d' }).optional(),
  /** Who must give a second step. Apps and sites can ask for one too. */
  require_second_step: list(choice(SECOND_STEP_FOR), 3).default([]),
  /** Checks the name and password on its standard input. Only the config file may set it. */
  password_command: list(text(1024), 32).default([]),
  /** Marks cookies `Secure` even where Mullion cannot tell that the browser uses HTTPS. */
  secure_cookies: flag.default(false),
  api_key_hash: keyHash.optional(),
  trusted_proxies: list(network, 100).default([]),
  /** Callers from these come in as a guest with the role `user`. */
  trusted_networks: list(network, 100).default([]),
  /** Further names of the dashboard under which those callers come in. */
  guest_hosts: list(hostPattern, 200).default([]),
  /** Names that another proxy guards with `/api/auth/verify`. They may receive sign-in tickets. */
  verify_hosts: list(hostPattern, 200).default([]),
  headers: fields({
    user: headerName.default('Remote-User'),
    email: headerName.default('Remote-Email'),
    groups: headerName.default('Remote-Groups'),
    name: headerName.default('Remote-Name'),
  }).prefault({}),
  logout_url: exactUrl.optional(),
  forward_auth_admin_groups: groupNames.default([]),
  oidc: oidcSettings.prefault({}),
  bans: banSettings.prefault({}),
};

export type AuthSettings = z.output<z.ZodObject<typeof authFields>>;
export type OidcSettings = AuthSettings['oidc'];

export const offersPassword = ({ method, oidc }: AuthSettings): boolean =>
  method === 'builtin' || (method === 'oidc' && oidc.allow_password);

export const offersOidc = ({ method, oidc }: AuthSettings): boolean =>
  method === 'oidc' || (method === 'builtin' && oidc.enabled);

export function checkMethod(auth: AuthSettings, context: z.RefinementCtx): void {
  const demand = (path: string[], message: string) => context.addIssue({ code: 'custom', path, message });
  if (auth.method === 'forward_auth' && auth.trusted_proxies.length === 0) {
    demand(['trusted_proxies'], 'must name the proxy that signs people in');
  }
  for (const key of ['issuer_url', 'client_id'] as const) {
    if (offersOidc(auth) && !auth.oidc[key]) demand(['oidc', key], 'is needed for OIDC sign-in');
  }
}

export const authSettings = fields(authFields).superRefine(checkMethod);
