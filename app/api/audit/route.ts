import { auditQuerySchema } from '@/lib/config/api/requests';
import { validate } from '@/lib/config/validate';
import { adminRoute } from '../route-wrappers';

export const GET = adminRoute(async ({ audit, request }) => {
  const page = validate(auditQuerySchema, Object.fromEntries(new URL(request.url).searchParams));
  return Response.json(await audit.list(page));
});
