import type { User } from '../../config';
import type { Beginning, Session } from '../sessions';
import type { Context, Visitor } from './context';

/** Starts a session in place of the one that this browser had. */
export async function admit(
  { sessions, audit }: Context,
  { address, userAgent, session: previous }: Visitor,
  user: User,
  how: Omit<Beginning, 'address' | 'userAgent'>,
  detail: string,
): Promise<Session> {
  const session = await sessions.start(user, { ...how, address, userAgent });
  if (previous) await sessions.end(previous);
  audit.record({ event: 'signin', actor: user.username, address, detail });
  return session;
}
