import * as z from 'zod';
import { newPassword, username } from '@/lib/config/entities/user';
import { validate } from '@/lib/config/validate';
import { text } from '@/lib/config/values/fields';
import { asRequest } from '../_contract/json-schema';
import { welcomeHeaders } from '../auth/device';
import { visitorOf } from '../auth/visitor';
import { publicRoute } from '../route-wrappers';

const token = text(200).min(1, 'is required');

const claimSchema = z.discriminatedUnion(
  'method',
  [
    z.object({ method: z.literal('builtin'), token, username, password: newPassword }),
    z.object({ method: z.literal('none'), token }),
  ],
  'must be builtin or none',
);

export const POST = publicRoute(
  {
    id: 'claim',
    tag: 'Signing in',
    summary: 'Claim a new instance with its setup token',
    body: asRequest(claimSchema),
    refusals: [409, 429],
  },
  async (call) => {
    const wanted = validate(claimSchema, { method: 'builtin', ...call.body });
    const admin = wanted.method === 'builtin' ? wanted : undefined;
    const session = await (await call.signIn()).claim(visitorOf(call), wanted.token, admin);
    return new Response(null, { status: 204, headers: session && (await welcomeHeaders(call, session)) });
  },
);
