import * as z from 'zod';
import { anyText } from '@/lib/config/api/shapes';
import { newPasskey } from '@/lib/config/api/webauthn';
import { credentialName } from '@/lib/config/entities/credentials';
import { linkSchema } from '@/lib/config/entities/link';
import { newPassword } from '@/lib/config/entities/user';
import { publicRoute } from '../../route-wrappers';
import { welcomeHeaders } from '../device';
import { visitorOf } from '../visitor';
import { holder, LINKS } from './holder';

export const POST = publicRoute(
  {
    ...LINKS,
    id: 'readLink',
    summary: 'See what a one-time link is for',
    body: holder,
    answer: z.object({ kind: linkSchema.shape.kind, username: anyText.optional() }),
  },
  async (call) => (await call.signIn()).links.read(call.input.token),
);

export const PUT = publicRoute(
  {
    ...LINKS,
    id: 'acceptLink',
    summary: "Use a link, with a password or a passkey, and get the session's cookie unless a code is needed",
    body: holder.extend({
      password: newPassword.optional(),
      passkey: newPasskey.optional(),
      passkey_name: credentialName.optional(),
    }),
  },
  async (call) => {
    const session = await (await call.signIn()).links.accept(visitorOf(call), call.input);
    return new Response(null, { status: 204, headers: session && (await welcomeHeaders(call, session)) });
  },
);
