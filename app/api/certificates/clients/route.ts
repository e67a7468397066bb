import { clientCertificateSchema } from '@/lib/config/api/requests';
import { validate } from '@/lib/config/validate';
import { adminRoute, requireFreshProof } from '../../route-wrappers';

export const POST = adminRoute(async (call) => {
  requireFreshProof(call);
  const order = validate(clientCertificateSchema, call.body);
  return Response.json(await call.certificates.issueForClient(order), { status: 201 });
});
