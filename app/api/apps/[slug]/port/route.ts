import { isIsolated } from '@/lib/config/dashboard/launch';
import { Refusal } from '@/lib/config/refusal';
import { adminRoute } from '../../../route-wrappers';
import { findApp, params } from '../find-app';

export const POST = adminRoute(
  { id: 'givePort', tag: 'Apps', summary: 'Move an isolated app to another port', params, refusals: [400] },
  async (call) => {
    const { store, appPorts } = call;
    const app = findApp(call);
    if (!isIsolated(app, store.snapshot.settings.server))
      throw new Refusal('invalid', 'Only an isolated app has a port.');
    await store.givePort(app.slug);
    await appPorts.settled;
  },
);
