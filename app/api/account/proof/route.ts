import * as z from 'zod';
import { givenPassword } from '@/lib/config/entities/user';
import { userRoute } from '../../route-wrappers';
import { ownAccount } from '../own-account';

export const POST = userRoute(
  {
    id: 'prove',
    tag: 'Account',
    summary: 'Confirm the password, for five minutes',
    body: z.object({ password: givenPassword }),
    refusals: [429],
  },
  async (call) => {
    const { visitor, session, user } = ownAccount(call);
    await (await call.signIn()).prove(visitor, session, user, call.input.password);
  },
);
