import { passwordChangeSchema } from '@/lib/config/api/requests';
import { validate } from '@/lib/config/validate';
import { sessionHeaders } from '../../auth/next-auth';
import { userRoute } from '../../route-wrappers';
import { provenPasswordAccount } from '../own-account';

export const POST = userRoute(async (call) => {
  const { password } = validate(passwordChangeSchema, call.body);
  const { visitor, user } = provenPasswordAccount(call);
  const session = await (await call.signIn()).changePassword(visitor, user, password);
  return new Response(null, { status: 204, headers: await sessionHeaders(call, session) });
});
