import { Refusal } from '@/lib/config/refusal';
import { userRoute } from '../../route-wrappers';

/** The type by which an iPhone offers to install it. */
const answer = 'application/x-x509-ca-cert';
const headers = { 'content-type': answer, 'content-disposition': 'inline; filename="mullion-root.crt"' };

export const GET = userRoute(
  {
    id: 'getRootCertificate',
    tag: 'Certificates',
    summary: 'Download the root of the local CA, in PEM',
    answer,
    refusals: [404],
  },
  async ({ certificates }) => {
    const root = await certificates.rootCertificate();
    if (!root) throw new Refusal('missing', 'There is no local CA yet. It is made when a certificate first needs it.');
    return new Response(root, { headers });
  },
);
