import { appFor } from '@/app/_server/views';
import { publicApp } from '@/lib/config';
import { movedSecrets } from '@/lib/config/secrets/app';
import { APP } from '../../_contract/entity';
import { refuseMovedSecrets } from '../../moved-secrets';
import { ifMatch } from '../../revisions';
import { adminRoute, userRoute } from '../../route-wrappers';
import { refuseBrokenWidget } from '../broken-widget';
import { findApp } from './find-app';

export const GET = userRoute(APP.read, (call) => appFor(call.identity, findApp(call)));

export const PATCH = adminRoute(APP.update, async (call) => {
  const { slug } = call.params;
  const isFresh = ifMatch(call, ({ appsBySlug }) => {
    const app = appsBySlug.get(slug);
    return app && publicApp(app);
  });
  const saves = call.store.checked((next, before) => {
    isFresh(next, before);
    refuseMovedSecrets(movedSecrets, call.body, before.appsBySlug.get(slug));
  });
  await refuseBrokenWidget(call);
  const app = await saves.updateApp(slug, call.body);
  if (call.body.widget) (await call.widgets()).forgetRefusal(app.slug);
  return publicApp(app);
});

export const DELETE = adminRoute(APP.remove, ({ params, store }) => store.deleteApp(params.slug));
