import { appsFor } from '@/app/_server/views';
import { publicApp } from '@/lib/config';
import { APP } from '../_contract/entity';
import { adminRoute, userRoute } from '../route-wrappers';
import { refuseBrokenWidget } from './broken-widget';

export const GET = userRoute(APP.list, ({ identity, store }) => appsFor(identity, store.snapshot));

export const POST = adminRoute(APP.create, async (call) => {
  await refuseBrokenWidget(call);
  return publicApp(await call.store.createApp(call.body));
});
