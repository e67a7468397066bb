import { iconSearchSchema } from '@/lib/config/api/requests';
import { validate } from '@/lib/config/validate';
import { adminRoute } from '../route-wrappers';

export const GET = adminRoute(async ({ request, icons }) => {
  const { type, q } = validate(iconSearchSchema, Object.fromEntries(new URL(request.url).searchParams));
  return Response.json(await (await icons()).search(type, q));
});

export const POST = adminRoute(async ({ body, icons }) =>
  Response.json({ type: 'custom', file: await (await icons()).upload(body) }, { status: 201 }),
);
