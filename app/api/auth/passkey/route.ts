import { passkeyProof } from '@/lib/config/api/webauthn';
import { publicRoute } from '../../route-wrappers';
import { welcomeHeaders } from '../device';
import { visitorOf } from '../visitor';

export const POST = publicRoute(
  {
    id: 'signInWithPasskey',
    tag: 'Signing in',
    summary: "Sign in with a passkey, and get the session's cookie",
    body: passkeyProof,
    refusals: [429],
  },
  async (call) => {
    const session = await (await call.signIn()).passkeys.signIn(visitorOf(call), call.input);
    return new Response(null, { status: 204, headers: await welcomeHeaders(call, session) });
  },
);
