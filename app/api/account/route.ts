import * as z from 'zod';
import { publicUser } from '@/lib/config';
import { profileFields } from '@/lib/config/entities/user';
import { Refusal } from '@/lib/config/refusal';
import { validate } from '@/lib/config/validate';
import { named } from '../_contract/entry';
import { asChanges, asRequest } from '../_contract/json-schema';
import { userRoute, type Call } from '../route-wrappers';
import { ownAccount } from './own-account';

/** The store checks the values. */
const profile = z.strictObject({ display_name: z.unknown(), email: z.unknown() }).partial();

function describe({ identity, store }: Call) {
  const { userId = -1, sessionId: _, ...who } = identity ?? {};
  const user = store.snapshot.users.get(userId);
  return { ...who, totp: false, ...(user && publicUser(user)), recovery_codes_left: user?.recovery_codes.length ?? 0 };
}

const { display_name, email } = profileFields;
const answer = named('Account');

export const GET = userRoute({ id: 'getAccount', tag: 'Account', summary: "Read one's own account", answer }, describe);

export const PATCH = userRoute(
  {
    id: 'updateAccount',
    tag: 'Account',
    summary: "Change one's name or e-mail address",
    body: asChanges(asRequest(z.strictObject({ display_name, email }))),
    answer,
  },
  async (call) => {
    const { user, visitor } = ownAccount(call);
    if (user.oidc) throw new Refusal('invalid', 'Your sign-in provider looks after your name and e-mail address.');
    const changes = validate(profile, call.body);
    await call.store.updateUser(user.id, changes);
    const detail = Object.keys(changes).join(', ');
    call.audit.record({ event: 'account.update', actor: user.username, address: visitor.address, detail });
    return describe(call);
  },
);
