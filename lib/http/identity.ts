import type { App } from '../config';

export type Role = NonNullable<App['min_role']>;

/** Who is asking. Nobody is `undefined`. */
export interface Identity {
  /** `open` is anyone while sign-in is off, `network` a guest from a trusted network, and `app_password` only at a site. */
  via: 'open' | 'session' | 'forward_auth' | 'network' | 'app_password';
  username: string;
  role: Role;
  groups: string[];
  email?: string;
  display_name?: string;
  userId?: number;
  sessionId?: string;
  isTwoStep?: boolean;
  /** They chose their name themselves, so no app and no rule may go by it yet. */
  isNameUnconfirmed?: boolean;
}

/** What a host other than the dashboard's knows of a sign-in: its session, or under forward auth who was vouched for. */
export type Pass = { sessionId: string } | { vouched: Identity; at: number };

export const ANYONE: Identity = { via: 'open', username: 'anyone', role: 'admin', groups: [] };
export const GUEST: Identity = { via: 'network', username: 'guest', role: 'user', groups: [] };

/** Is there a person behind the name? */
export const isSignedIn = (
  identity: Identity | undefined,
): identity is Identity & { via: 'session' | 'forward_auth' | 'app_password' } =>
  identity !== undefined && identity.via !== 'open' && identity.via !== 'network';

/** What a browser may know of itself. */
export type PublicIdentity = Omit<Identity, 'userId' | 'sessionId' | 'isTwoStep' | 'isNameUnconfirmed'>;

export const publicIdentity = ({ via, username, role, groups, email, display_name }: Identity): PublicIdentity => ({
  via,
  username,
  role,
  groups,
  email,
  display_name,
});
