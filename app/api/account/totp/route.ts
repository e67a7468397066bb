import * as z from 'zod';
import { texts } from '@/lib/config/api/shapes';
import { text } from '@/lib/config/values/fields';
import { sessionRoute, userRoute } from '../../route-wrappers';
import { twoStepAccount } from '../own-account';

export const POST = sessionRoute(
  {
    id: 'beginTotp',
    tag: 'Account',
    summary: 'Begin to set up TOTP',
    freshProof: true,
    answer: z.object({ secret: z.string(), uri: z.string(), qr: z.string().describe('An image, as a `data:` URL') }),
  },
  async (call) => {
    const { session, user } = twoStepAccount(call);
    return (await call.signIn()).totp.begin(session, user);
  },
);

// The proof given at the beginning holds, however long the phone takes to find.
export const PUT = sessionRoute(
  {
    id: 'confirmTotp',
    tag: 'Account',
    summary: 'Turn TOTP on',
    body: z.object({ code: text(100) }),
    answer: z.object({ recovery_codes: texts }),
  },
  async (call) => {
    const { session, user, visitor } = twoStepAccount(call);
    const recovery_codes = await (await call.signIn()).totp.confirm(session, call.input.code);
    call.audit.record({ event: 'account.totp', actor: user.username, address: visitor.address, detail: 'on' });
    return { recovery_codes };
  },
);

export const DELETE = userRoute(
  { id: 'removeTotp', tag: 'Account', summary: 'Turn TOTP off', freshProof: true },
  async (call) => {
    const { user, visitor } = twoStepAccount(call);
    await call.store.updateUser(user.id, { totp_secret: null, totp_step: null, recovery_codes: null });
    call.audit.record({ event: 'account.totp', actor: user.username, address: visitor.address, detail: 'off' });
  },
);
