import { proofSchema } from '@/lib/config/api/requests';
import { validate } from '@/lib/config/validate';
import { noContent, userRoute } from '../../route-wrappers';
import { ownAccount } from '../own-account';

export const POST = userRoute(async (call) => {
  const { password } = validate(proofSchema, call.body);
  const { visitor, session, user } = ownAccount(call);
  await (await call.signIn()).prove(visitor, session, user, password);
  return noContent();
});
