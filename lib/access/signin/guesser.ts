import type { User } from '../../config';
import { isAtHome } from '../../http/client';
import type { Guesser } from './attempts';
import type { Context, Visitor } from './context';

/** Tells the places where an account's owner is likely to be, so that strangers cannot lock them out there. */
export function guesserAt(
  { sessions, store }: Context,
  visitor: Visitor,
  account: string,
  user?: User,
): Omit<Guesser, 'secret'> {
  const { address, relay, device } = visitor;
  const isSignedInThere = user && sessions.list(user.id).some((session) => session.address === address);
  return {
    ...{ address, relay, account },
    device: user && device?.userIds.includes(user.id) ? device.id : undefined,
    isFamiliar: isSignedInThere || isAtHome(visitor, store.snapshot.settings.auth.trusted_networks),
  };
}
