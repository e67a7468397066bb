import { appsFor } from '@/app/_server/views';
import { publicApp } from '@/lib/config';
import { APP } from '../_contract/entity';
import { adminRoute, userRoute } from '../route-wrappers';

export const GET = userRoute(APP.list, ({ identity, store }) => appsFor(identity, store.snapshot));

export const POST = adminRoute(APP.create, ({ body, store }) => store.createApp(body).then(publicApp));
