import { appFor } from '@/app/_server/views';
import { publicApp } from '@/lib/config';
import { APP } from '../../_contract/entity';
import { ifMatch } from '../../revisions';
import { adminRoute, userRoute } from '../../route-wrappers';
import { findApp } from './find-app';

export const GET = userRoute(APP.read, (call) => appFor(call.identity, findApp(call)));

export const PATCH = adminRoute(APP.update, async (call) => {
  const { slug } = call.params;
  const isFresh = ifMatch(call, ({ appsBySlug }) => {
    const app = appsBySlug.get(slug);
    return app && publicApp(app);
  });
  return publicApp(await call.store.checked(isFresh).updateApp(slug, call.body));
});

export const DELETE = adminRoute(APP.remove, ({ params, store }) => store.deleteApp(params.slug));
