import { settingsFor } from '@/app/_server/views';
import { publicSettings } from '@/lib/config';
import { overwrittenSettings } from '@/lib/config/api/revision';
import { guardedSaves } from '../lockout-guard';
import { ifMatch, withRevision } from '../revisions';
import { adminRoute, userRoute } from '../route-wrappers';

export const GET = userRoute(({ identity, store }) => withRevision(settingsFor(identity, store.snapshot)));

export const PATCH = adminRoute(async (call) => {
  const isFresh = ifMatch(call, ({ settings }) => publicSettings(settings), overwrittenSettings);
  const saves = 'auth' in call.body ? guardedSaves(call, isFresh) : call.store.checked(isFresh);
  return withRevision(publicSettings(await saves.updateSettings(call.body)));
});
