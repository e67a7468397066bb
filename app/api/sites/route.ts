import { publicSite } from '@/lib/config/secrets/site';
import { SITE } from '../_contract/entity';
import { adminRoute } from '../route-wrappers';

export const GET = adminRoute(SITE.list, ({ store }) => store.snapshot.sites.map(publicSite));

export const POST = adminRoute(SITE.create, ({ body, store }) => store.createSite(body).then(publicSite));
