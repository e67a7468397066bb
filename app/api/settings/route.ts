import { settingsFor } from '@/app/_server/views';
import { publicSettings } from '@/lib/config';
import { overwrittenSettings } from '@/lib/config/api/revision';
import type { Check } from '@/lib/store/store';
import { named } from '../_contract/entry';
import { guardedSaves } from '../lockout-guard';
import { ifMatch } from '../revisions';
import { adminRoute, userRoute } from '../route-wrappers';
import { refuseTakenPorts } from './taken-ports';

const answer = named('Settings');

export const GET = userRoute(
  { id: 'getSettings', tag: 'Settings', summary: 'Read the settings that the caller may see', answer, revised: true },
  ({ identity, store }) => settingsFor(identity, store.snapshot),
);

export const PATCH = adminRoute(
  {
    id: 'updateSettings',
    tag: 'Settings',
    summary: 'Change settings',
    freshProof: 'A change to `auth`',
    body: named('SettingsChanges'),
    answer,
    revised: true,
    refusals: [409],
  },
  async (call) => {
    const isFresh = ifMatch(call, ({ settings }) => publicSettings(settings), overwrittenSettings);
    const check: Check = (next, before) => {
      isFresh(next, before);
      call.refuseShuttingOut(call.client, next, before);
    };
    const saves = 'auth' in call.body ? guardedSaves(call, check) : call.store.checked(check);
    await refuseTakenPorts(call);
    return publicSettings(await saves.updateSettings(call.body));
  },
);
