import * as z from 'zod';
import { newPasskey } from '@/lib/config/api/webauthn';
import { credentialName } from '@/lib/config/entities/credentials';
import { passkeyAnswer } from '../../_contract/answers';
import { sessionRoute, userRoute } from '../../route-wrappers';
import { ownAccount, twoStepAccount } from '../own-account';

export const GET = userRoute(
  {
    id: 'listPasskeys',
    tag: 'Account',
    summary: "List one's passkeys",
    answer: z.array(passkeyAnswer),
    refusals: [400],
  },
  (call) => ownAccount(call).user.passkeys?.map((passkey) => passkeyAnswer.parse(passkey)) ?? [],
);

// The proof given for the options holds, however long the authenticator takes.
export const POST = sessionRoute(
  {
    id: 'addPasskey',
    tag: 'Account',
    summary: 'Add the passkey that the browser has made',
    body: z.object({ name: credentialName, passkey: newPasskey }),
    status: 201,
    answer: passkeyAnswer,
    refusals: [409],
  },
  async (call) => {
    const { visitor, session, user } = twoStepAccount(call);
    const passkey = await (await call.signIn()).passkeys.add(visitor, session, call.input.passkey, call.input.name);
    call.audit.record({
      event: 'account.passkey',
      actor: user.username,
      address: visitor.address,
      target: passkey.name,
      detail: 'added',
    });
    return passkeyAnswer.parse(passkey);
  },
);
