import { mayEnter } from '@/lib/access/decide';
import { actionAnswer } from '@/lib/config/api/action';
import { Refusal } from '@/lib/config/refusal';
import { userRoute } from '../../../route-wrappers';
import { findApp, params } from '../find-app';

export const POST = userRoute(
  { id: 'runAction', tag: 'Apps', summary: 'Run an HTTP action', params, answer: actionAnswer },
  async (call) => {
    const { identity, client, store, audit, sendAction } = call;
    const app = findApp(call);
    if (!app.enabled || app.open_mode !== 'http_action')
      throw new Refusal('missing', `"${app.name}" has no action to run.`);
    if (!mayEnter(identity, app))
      throw new Refusal('one_step', `"${app.name}" needs a second step. Give yours, or set one up under My account.`);

    const result = await sendAction(app, identity, store.snapshot.settings);
    const event = result.ok ? 'action.ran' : 'action.failed';
    audit.record({
      event,
      actor: identity.username,
      address: client.address,
      target: app.slug,
      detail: result.message,
    });
    return result;
  },
);
