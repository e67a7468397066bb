import { findUser, type User } from '../../config';
import { refuseField } from '../../config/refusal';
import { REQUIRED } from '../../config/values/fields';
import type { Session } from '../sessions';
import { admit } from './admit';
import type { Context, Visitor } from './context';
import { readClaims, tookTwoSteps, type Claims } from './oidc-claims';

/** What a provider has vouched for. Its tokens have been validated. */
export interface OidcLogin {
  idToken: Claims;
  userinfo: Claims;
  sealedIdToken: string;
  /** When the provider was asked for a fresh login, if it was. */
  freshSince?: number;
}

const CLOCK_TOLERANCE = 60_000;

function freeName(users: ReadonlyMap<number, User>, wanted: string): string {
  let name = wanted;
  for (let suffix = 2; findUser(users, name); suffix++) name = `${wanted}-${suffix}`;
  return name;
}

/** Anyone may choose their name or e-mail address at a provider, so neither ever leads to an existing account. */
function saveAccount({ store }: Context, { idToken, userinfo }: OidcLogin): Promise<User> {
  const { users, settings } = store.snapshot;
  const [issuer, subject] = [String(idToken.iss), String(idToken.sub)];
  const { username, ...profile } = readClaims(idToken, userinfo, settings.auth.oidc);
  const known = [...users.values()].find(({ oidc }) => oidc?.issuer === issuer && oidc.subject === subject);
  if (known) return store.updateUser(known.id, profile);
  return store.createUser({ ...profile, username: freeName(users, username), oidc: { issuer, subject } });
}

/** A silent return from the provider proves nothing. Some, such as Google, cannot be asked for a new login at all. */
function provedAt({ idToken: { auth_time }, freshSince }: OidcLogin): number {
  const loggedInAt = typeof auth_time === 'number' ? auth_time * 1000 : undefined;
  if (freshSince === undefined) return Math.min(loggedInAt ?? 0, Date.now());
  if (loggedInAt === undefined) throw refuseField('forbidden', 'auth_time', REQUIRED);
  if (loggedInAt >= freshSince - CLOCK_TOLERANCE) return Date.now();
  throw refuseField('forbidden', 'auth_time', 'is from before the fresh login was asked for');
}

export function signInWithOidc(context: Context, visitor: Visitor, login: OidcLogin): Promise<Session> {
  return context.inTurn(async () => {
    const { idToken, sealedIdToken } = login;
    const isTwoStep = tookTwoSteps(idToken, context.store.snapshot.settings.auth.oidc);
    const providerSession = typeof idToken.sid === 'string' ? idToken.sid : undefined;
    const how = { via: 'oidc', provedAt: provedAt(login), sealedIdToken, isTwoStep, providerSession } as const;
    const user = await saveAccount(context, login);
    const { session } = visitor;
    if (login.freshSince === undefined || session?.userId !== user.id)
      return admit(context, visitor, user, how, 'OIDC');
    // The session goes on, and with it the apps that are open in other tabs.
    await context.sessions.amend(session, { ...how, isTwoStep: isTwoStep || session.isTwoStep });
    return session;
  });
}
