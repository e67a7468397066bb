import * as z from 'zod';
import { text } from '@/lib/config/values/fields';
import { sessionRoute } from '../../route-wrappers';
import { passwordAccount } from '../own-account';

export const POST = sessionRoute(
  {
    id: 'giveSecondStep',
    tag: 'Account',
    summary: 'Give a code, for a session that began without one',
    body: z.object({ code: text(100).min(1, 'is required') }),
    refusals: [429],
  },
  async (call) => {
    const { visitor, session, user } = passwordAccount(call);
    await (await call.signIn()).stepUp(visitor, session, user, call.input.code);
  },
);
