import { hasSecondStep } from '@/lib/config/entities/user';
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

/** For a change to the password. */
export function passwordAccount(call: Call) {
  const account = ownAccount(call);
  if (account.session.via !== 'password') throw new Refusal('invalid', 'Your sign-in provider looks after that.');
  return account;
}

/** For a change to the second steps. A password alone must not be enough to replace one that the account has. */
export function twoStepAccount(call: Call) {
  const account = passwordAccount(call);
  if (hasSecondStep(account.user) && !account.session.isTwoStep)
    throw new Refusal('one_step', 'Confirm with your passkey or a code, then try again.');
  return account;
}
