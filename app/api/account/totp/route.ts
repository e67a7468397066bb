import { totpCodeSchema } from '@/lib/config/api/requests';
import { validate } from '@/lib/config/validate';
import { noContent, userRoute } from '../../route-wrappers';
import { ownAccount, provenPasswordAccount } from '../own-account';

export const POST = userRoute(async (call) => {
  const { session, user } = provenPasswordAccount(call);
  return Response.json((await call.signIn()).totp.begin(session, user));
});

// The proof given at the beginning holds, however long the phone takes to find.
export const PUT = userRoute(async (call) => {
  const { code } = validate(totpCodeSchema, call.body);
  const { session, user, visitor } = ownAccount(call);
  const recovery_codes = await (await call.signIn()).totp.confirm(session, code);
  call.audit.record({ event: 'account.totp', actor: user.username, address: visitor.address, detail: 'on' });
  return Response.json({ recovery_codes });
});

export const DELETE = userRoute(async (call) => {
  const { user, visitor } = provenPasswordAccount(call);
  await call.store.updateUser(user.id, { totp_secret: null, totp_step: null, recovery_codes: null });
  call.audit.record({ event: 'account.totp', actor: user.username, address: visitor.address, detail: 'off' });
  return noContent();
});
