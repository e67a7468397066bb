import { renewalSchema } from '@/lib/config/api/requests';
import { validate } from '@/lib/config/validate';
import { adminRoute, noContent } from '../../route-wrappers';

export const POST = adminRoute(async ({ certificates, body }) => {
  await certificates.renew(validate(renewalSchema, body).domain);
  return noContent();
});
