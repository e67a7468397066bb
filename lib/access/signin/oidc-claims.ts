import type { OidcSettings } from '../../config';
import { isRecord } from '../../config/values/fields';
import { shareAName } from '../decide';
import type { Role } from '../../http/identity';

export type Claims = Record<string, unknown>;

const MAX_GROUPS = 500;
const MAX_GROUP_LENGTH = 200;

/** A name may hold dots, as Auth0's do, or be a path, as Keycloak's `realm_access.roles` is. */
function claim(claims: Claims, name: string): unknown {
  return claims[name] ?? name.split('.').reduce<unknown>((at, key) => (isRecord(at) ? at[key] : undefined), claims);
}

function asLine(value: unknown, max: number): string | undefined {
  if (typeof value !== 'string' && typeof value !== 'number') return;
  return (
    String(value)
      .slice(0, max)
      .replace(/[\p{Cc}\p{Cs}]/gu, ' ')
      .trim() || undefined
  );
}

/** Zitadel gives an object keyed by role, and some providers a lone group as a string. */
function asGroups(value: unknown): string[] {
  const names: unknown[] = isRecord(value) ? Object.keys(value).filter((name) => value[name]) : [value].flat();
  // A name that had to be altered could pass for another group's, so it is left out.
  return names.filter((name): name is string => typeof name === 'string' && asLine(name, MAX_GROUP_LENGTH) === name);
}

function roleFor(groups: string[], { admin_groups, power_user_groups }: OidcSettings): Role {
  if (shareAName(groups, admin_groups)) return 'admin';
  return shareAName(groups, power_user_groups) ? 'power-user' : 'user';
}

/** What the provider says of a person. The ID token comes first, and userinfo fills in what it leaves out. */
export function readClaims(idToken: Claims, userinfo: Claims, oidc: OidcSettings) {
  const line = (name: string, max: number) => asLine(claim(idToken, name), max) ?? asLine(claim(userinfo, name), max);
  const groups = [...new Set([idToken, userinfo].flatMap((claims) => asGroups(claim(claims, oidc.groups_claim))))];
  const email = line(oidc.email_claim, 254);
  // Short enough to take a suffix.
  const names = [line(oidc.username_claim, 90), asLine(email, 90), line('sub', 90)];
  return {
    username: names.find((name) => name && !/^\.+$/.test(name)) ?? 'user',
    email,
    display_name: line(oidc.display_name_claim, 100),
    groups: groups.slice(0, MAX_GROUPS),
    role: roleFor(groups, oidc),
  };
}

/** Beside a password, any of these is a second step. authentik says `user` for a security key. */
const OTHER_FACTORS = ['otp', 'sms', 'hwk', 'swk', 'sc', 'user'];

/** Does the ID token say that the login took two steps? https://www.rfc-editor.org/rfc/rfc8176#section-2 */
export function tookTwoSteps({ amr }: Claims, { second_step_amr }: OidcSettings): boolean {
  const methods: unknown[] = [amr].flat();
  const hasAny = (names: string[]) => names.some((name) => methods.includes(name));
  return hasAny(second_step_amr) || (hasAny(['pwd']) && hasAny(OTHER_FACTORS));
}
