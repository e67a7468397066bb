import { publicSite } from '@/lib/config/secrets/site';
import { adminRoute } from '../route-wrappers';

export const GET = adminRoute(({ store }) => Response.json(store.snapshot.sites.map(publicSite)));

export const POST = adminRoute(async ({ body, store }) =>
  Response.json(publicSite(await store.createSite(body)), { status: 201 }),
);
