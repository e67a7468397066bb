import * as z from 'zod';
import { givenPassword } from '@/lib/config/entities/user';
import { text } from '@/lib/config/values/fields';
import { publicRoute } from '../../route-wrappers';
import { deviceOf, welcomeHeaders } from '../device';
import { visitorOf } from '../visitor';

const body = z.object({
  username: text(100).min(1, 'is required'),
  password: givenPassword,
  code: text(100).optional(),
});
const answer = z.object({ outcome: z.enum(['signed_in', 'needs_code']) });

export const POST = publicRoute(
  {
    id: 'signIn',
    tag: 'Signing in',
    summary: "Sign in, and get the session's cookie",
    body,
    answer,
    refusals: [429, 503],
  },
  async (call) => {
    const result = await (
      await call.signIn()
    ).withPassword({ ...visitorOf(call), device: await deviceOf(call) }, call.input);
    if (result === 'needs_code') return { outcome: result };
    return Response.json({ outcome: 'signed_in' }, { headers: await welcomeHeaders(call, result) });
  },
);
