import { Refusal } from '@/lib/config/refusal';
import { visitorOf } from '../auth/visitor';
import type { Call } from '../route-wrappers';

export function ownAccount(call: Call) {
  const visitor = visitorOf(call);
  const { session } = visitor;
  const user = session && call.store.snapshot.users.get(session.userId);
  if (!user) throw new Refusal('invalid', 'You are not signed in to an account that Mullion keeps.');
  return { visitor, session, user };
}

/** For a change to the password or the second factor. */
export function passwordAccount(call: Call) {
  const account = ownAccount(call);
  if (account.session.via !== 'password') throw new Refusal('invalid', 'Your sign-in provider looks after that.');
  return account;
}
