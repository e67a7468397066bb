import * as z from 'zod';
import { newPassword } from '@/lib/config/entities/user';
import { sessionHeaders } from '../../auth/next-auth';
import { userRoute } from '../../route-wrappers';
import { passwordAccount } from '../own-account';

export const POST = userRoute(
  {
    id: 'changePassword',
    tag: 'Account',
    summary: 'Set a new password, and get a new session',
    freshProof: true,
    body: z.object({ password: newPassword }),
  },
  async (call) => {
    const { visitor, user } = passwordAccount(call);
    const session = await (await call.signIn()).changePassword(visitor, user, call.input.password);
    return new Response(null, { status: 204, headers: await sessionHeaders(call, session) });
  },
);
