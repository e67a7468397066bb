import { ceremonyOptions } from '@/lib/config/api/webauthn';
import { publicRoute } from '../../../route-wrappers';
import { visitorOf } from '../../visitor';

export const POST = publicRoute(
  {
    id: 'beginPasskeySignIn',
    tag: 'Signing in',
    summary: "Get the browser's options for a sign-in with a passkey",
    answer: ceremonyOptions,
  },
  async (call) => (await call.signIn()).passkeys.askAnyone(visitorOf(call)),
);
