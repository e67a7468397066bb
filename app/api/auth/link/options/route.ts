import { ceremonyOptions } from '@/lib/config/api/webauthn';
import { publicRoute } from '../../../route-wrappers';
import { visitorOf } from '../../visitor';
import { holder, LINKS } from '../holder';

export const POST = publicRoute(
  {
    ...LINKS,
    id: 'getLinkPasskeyOptions',
    summary: "Get the browser's options to make an invitation's passkey",
    body: holder,
    answer: ceremonyOptions,
  },
  async (call) => (await call.signIn()).links.offerPasskey(visitorOf(call), call.input),
);
