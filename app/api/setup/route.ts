import { claimSchema } from '@/lib/config/api/requests';
import { validate } from '@/lib/config/validate';
import { sessionHeaders } from '../auth/next-auth';
import { visitorOf } from '../auth/visitor';
import { publicRoute } from '../route-wrappers';

export const POST = publicRoute(async (call) => {
  const wanted = validate(claimSchema, { method: 'builtin', ...call.body });
  const admin = wanted.method === 'builtin' ? wanted : undefined;
  const session = await (await call.signIn()).claim(visitorOf(call), wanted.token, admin);
  return new Response(null, { status: 204, headers: session && (await sessionHeaders(call, session)) });
});
