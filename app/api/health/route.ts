import { maySee } from '@/lib/access/decide';
import { named } from '../_contract/entry';
import { userRoute } from '../route-wrappers';

const answer = { type: 'object', additionalProperties: named('Health') } as const;

export const GET = userRoute(
  { id: 'listHealth', tag: 'Health', summary: 'Read the health of each checked app, by slug', answer },
  ({ store, health, identity }) => {
    const visible = store.snapshot.apps.filter((app) => maySee(identity, app));
    return Object.fromEntries(visible.map((app) => [app.slug, health.of(app, identity)]));
  },
);
