import { mayEnter } from '@/lib/access/decide';
import { widgetAnswer } from '@/lib/config/api/widget';
import { Refusal } from '@/lib/config/refusal';
import { adminRoute, userRoute, type KnownCall } from '../../../route-wrappers';
import { findApp, params } from '../find-app';

async function read(call: KnownCall<'slug'>, isRetry: boolean) {
  const app = findApp(call);
  if (!mayEnter(call.identity, app))
    throw new Refusal('one_step', `"${app.name}" needs a second step. Give yours, or set one up under My account.`);
  const reading = app.widget && (await (await call.widgets()).read(app.slug, call.identity, { isRetry }));
  if (!reading) throw new Refusal('missing', `"${app.name}" has no widget, or is disabled.`);
  return reading;
}

const entry = { tag: 'Widgets', params, answer: widgetAnswer };

export const GET = userRoute({ id: 'getWidget', summary: "Read an app's widget", ...entry }, (call) =>
  read(call, false),
);

export const POST = adminRoute(
  { id: 'retryWidget', summary: 'Read it again now, also after a refusal', changesNothing: true, ...entry },
  (call) => read(call, true),
);
