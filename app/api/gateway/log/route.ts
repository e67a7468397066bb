import { accessQuerySchema } from '@/lib/config/api/access-log';
import { validate } from '@/lib/config/validate';
import { adminRoute } from '../../route-wrappers';

export const GET = adminRoute(({ traffic, request }) => {
  const query = validate(accessQuerySchema, Object.fromEntries(new URL(request.url).searchParams));
  return Response.json(traffic.accessLog.find(query));
});
