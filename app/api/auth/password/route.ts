import { credentialsSchema } from '@/lib/config/api/requests';
import { validate } from '@/lib/config/validate';
import { publicRoute } from '../../route-wrappers';
import { sessionHeaders } from '../next-auth';
import { visitorOf } from '../visitor';

export const POST = publicRoute(async (call) => {
  const result = await (await call.signIn()).withPassword(visitorOf(call), validate(credentialsSchema, call.body));
  if (result === 'needs_code') return Response.json({ outcome: result });
  return Response.json({ outcome: 'signed_in' }, { headers: await sessionHeaders(call, result) });
});
