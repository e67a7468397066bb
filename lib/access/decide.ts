import { foldName } from '../config/values/fold-name';
import { isSignedIn, type Identity, type Role } from '../http/identity';

/** What an app, a site or a route asks of whoever opens it. Every part that is given must hold. */
export interface Rules {
  min_role?: Role;
  allowed_groups?: readonly string[];
  /** A listed role or a listed user suffices. */
  access?: { roles: readonly Role[]; users: readonly string[] };
  /** Hides nothing, so `may` passes over it. */
  require_second_step?: boolean;
}

const RANKS: Record<Role, number> = { user: 1, 'power-user': 2, admin: 3 };

export const shareAName = (some: readonly string[], others: readonly string[]): boolean =>
  some.some((name) => others.some((other) => foldName(other) === foldName(name)));

/** The one decision, for the proxy, upgrades, REST and events alike. */
export function may(
  identity: Identity | undefined,
  { min_role = 'user', allowed_groups = [], access }: Rules,
): boolean {
  if (!identity) return false;
  if (identity.role === 'admin') return true;
  if (RANKS[identity.role] < RANKS[min_role]) return false;
  if (allowed_groups.length > 0 && !shareAName(identity.groups, allowed_groups)) return false;
  if (!access || access.roles.length + access.users.length === 0) return true;
  const isNamed = isSignedIn(identity) && !identity.isNameUnconfirmed && shareAName([identity.username], access.users);
  return isNamed || access.roles.includes(identity.role);
}

/** With sign-in off nobody is held back, and under forward auth the steps are the proxy's business. */
const hasTakenTwoSteps = ({ via, isTwoStep = false }: Identity) =>
  isTwoStep || via === 'open' || via === 'forward_auth';

/** May they use it now, and not only see that it is there? */
export const mayEnter = (identity: Identity | undefined, rules: Rules): boolean =>
  identity !== undefined && may(identity, rules) && (!rules.require_second_step || hasTakenTwoSteps(identity));

export const ADMINS: Rules = { min_role: 'admin' };
export const EVERY_USER: Rules = {};

/** Admins see disabled apps too, to enable them. */
export const maySee = (identity: Identity | undefined, app: Rules & { enabled: boolean }): boolean =>
  may(identity, app.enabled ? app : ADMINS);
