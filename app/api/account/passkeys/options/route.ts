import * as z from 'zod';
import { ceremonyOptions } from '@/lib/config/api/webauthn';
import { requireFreshProof, sessionRoute } from '../../../route-wrappers';
import { passwordAccount, twoStepAccount } from '../../own-account';

export const POST = sessionRoute(
  {
    id: 'getPasskeyOptions',
    tag: 'Account',
    summary: "Get the browser's options, to make a passkey or to use one's own",
    freshProof: 'Making one',
    body: z.object({ to: z.enum(['make', 'use'], 'must be make or use') }),
    answer: ceremonyOptions,
  },
  async (call) => {
    const { passkeys } = await call.signIn();
    const { visitor, session, user } = passwordAccount(call);
    if (call.input.to === 'use') return passkeys.askOwner(visitor, session, user);
    twoStepAccount(call);
    requireFreshProof(call);
    return passkeys.offer(visitor, session, user);
  },
);
