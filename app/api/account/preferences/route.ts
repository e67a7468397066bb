import { preferencesFor } from '@/app/_server/views';
import { preferencesSchema } from '@/lib/config/entities/preferences';
import { Refusal } from '@/lib/config/refusal';
import { asAnswer, asChanges, asRequest } from '../../_contract/json-schema';
import { userRoute } from '../../route-wrappers';

const answer = asAnswer(preferencesSchema);

export const GET = userRoute(
  { id: 'getPreferences', tag: 'Account', summary: "Read one's own pins and theme", answer },
  ({ identity, store }) => preferencesFor(identity, store),
);

export const PATCH = userRoute(
  {
    id: 'updatePreferences',
    tag: 'Account',
    summary: "Change one's own pins or theme",
    body: asChanges(asRequest(preferencesSchema)),
    answer,
  },
  async ({ identity, body, store, events }) => {
    if (identity.via === 'network') throw new Refusal('forbidden', 'Sign in to keep pins and a theme of your own.');
    const preferences = await store.preferences.update(identity, body);
    events.tell(identity, { type: 'changed' });
    return preferences;
  },
);
