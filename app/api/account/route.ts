import { publicUser } from '@/lib/config';
import { pendingSchema, type Pending } from '@/lib/config/entities/user';
import { Refusal } from '@/lib/config/refusal';
import { validate, type Changes } from '@/lib/config/validate';
import { publicIdentity } from '@/lib/http/identity';
import { named } from '../_contract/entry';
import { asChanges, asRequest } from '../_contract/json-schema';
import { userRoute, type KnownCall } from '../route-wrappers';
import { ownAccount } from './own-account';

/** A blank or `null` clears a field, which is kept as empty text. */
const typedIn = (body: Changes): Pending =>
  validate(pendingSchema, Object.fromEntries(Object.entries(body).map(([field, value]) => [field, value ?? ''])));

/** People see what they typed, whether or not it has been confirmed. */
function describe({ identity, store }: KnownCall) {
  const user = store.snapshot.users.get(identity.userId ?? -1);
  const typed = Object.entries(user?.pending ?? {}).map(([field, value]) => [field, value || undefined] as const);
  const own = user && { ...publicUser(user), ...Object.fromEntries(typed) };
  return { ...publicIdentity(identity), totp: false, ...own, recovery_codes_left: user?.recovery_codes.length ?? 0 };
}

const answer = named('Account');

export const GET = userRoute({ id: 'getAccount', tag: 'Account', summary: "Read one's own account", answer }, describe);

export const PATCH = userRoute(
  {
    id: 'updateAccount',
    tag: 'Account',
    summary: "Change one's name or e-mail address, which apps get once an admin confirms it",
    body: asChanges(asRequest(pendingSchema)),
    answer,
  },
  async (call) => {
    const { user, visitor } = ownAccount(call);
    if (user.oidc) throw new Refusal('invalid', 'Your sign-in provider looks after your name and e-mail address.');
    const typed = typedIn(call.body);
    // What an admin sets no longer waits, since it then equals what was typed.
    await call.store.updateUser(user.id, {
      ...(user.role === 'admin' && typed),
      pending: { ...user.pending, ...typed },
    });
    const detail = Object.keys(typed).join(', ');
    call.audit.record({ event: 'account.update', actor: user.username, address: visitor.address, detail });
    return describe(call);
  },
);
