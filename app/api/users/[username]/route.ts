import { findUser, publicUser, type User } from '@/lib/config';
import { Refusal } from '@/lib/config/refusal';
import { USER } from '../../_contract/entity';
import { twoStepAccount } from '../../account/own-account';
import { guardedSaves } from '../../lockout-guard';
import { ifMatch } from '../../revisions';
import { adminRoute, type Call } from '../../route-wrappers';
import { userChanges } from '../user-changes';

function namedUser({ store, params }: Call<'username'>): User {
  const user = findUser(store.snapshot.users, params.username);
  if (!user) throw new Refusal('missing', `There is no user called "${params.username}".`);
  return user;
}

export const GET = adminRoute(USER.read, (call) => publicUser(namedUser(call)));

export const PATCH = adminRoute(USER.update, async (call) => {
  const user = namedUser(call);
  const resetsStep =
    (call.body.totp === false && user.totp_secret) || (call.body.passkeys === 0 && user.passkeys?.length);
  if (resetsStep && user.id === call.identity.userId) twoStepAccount(call);
  const isFresh = ifMatch(call, ({ users }) => publicUser(users.get(user.id) ?? user));
  return publicUser(await guardedSaves(call, isFresh).updateUser(user.id, await userChanges(call, user)));
});

export const DELETE = adminRoute(USER.remove, (call) => guardedSaves(call).deleteUser(namedUser(call).id));
