import * as z from 'zod';
import type { User } from '@/lib/config';
import { anyText } from '@/lib/config/api/shapes';
import { credentialName } from '@/lib/config/entities/credentials';
import { Refusal } from '@/lib/config/refusal';
import { userRoute } from '../../../route-wrappers';
import { ownAccount, twoStepAccount } from '../../own-account';

const params = { id: anyText };

function passkeyOf({ passkeys }: User, id: string) {
  const passkey = passkeys?.find((each) => each.id === id);
  if (!passkey) throw new Refusal('missing', 'You have no such passkey.');
  return passkey;
}

export const PATCH = userRoute(
  {
    id: 'renamePasskey',
    tag: 'Account',
    summary: 'Rename a passkey',
    params,
    body: z.object({ name: credentialName }),
  },
  async (call) => {
    const { user } = ownAccount(call);
    await (await call.signIn()).passkeys.rename(user, passkeyOf(user, call.params.id).id, call.input.name);
  },
);

export const DELETE = userRoute(
  {
    id: 'removePasskey',
    tag: 'Account',
    summary: 'Remove a passkey, and end its other sessions',
    params,
    freshProof: true,
  },
  async (call) => {
    const { visitor, session, user } = twoStepAccount(call);
    const { id, name } = passkeyOf(user, call.params.id);
    await (await call.signIn()).passkeys.remove(session, id);
    call.audit.record({
      event: 'account.passkey',
      actor: user.username,
      address: visitor.address,
      target: name,
      detail: 'removed',
    });
  },
);
