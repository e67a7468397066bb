import * as z from 'zod';
import { passkeyProof } from '@/lib/config/api/webauthn';
import { givenPassword } from '@/lib/config/entities/user';
import { validate } from '@/lib/config/validate';
import { deviceOf } from '../../auth/device';
import { sessionRoute } from '../../route-wrappers';
import { ownAccount } from '../own-account';

export const POST = sessionRoute(
  {
    id: 'prove',
    tag: 'Account',
    summary: 'Confirm the password or a passkey, for five minutes. A passkey is a second step too.',
    body: z.object({ password: givenPassword.optional(), passkey: passkeyProof.optional() }),
    refusals: [429],
  },
  async (call) => {
    const { visitor, session, user } = ownAccount(call);
    const signIn = await call.signIn();
    if (call.input.passkey) return signIn.passkeys.prove(visitor, session, user, call.input.passkey);
    const { password } = validate(z.object({ password: givenPassword }), call.input);
    return signIn.prove({ ...visitor, device: await deviceOf(call) }, session, user, password);
  },
);
