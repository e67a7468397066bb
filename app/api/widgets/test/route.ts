import { appSchema, publicApp } from '@/lib/config';
import { widgetTrialAnswer } from '@/lib/config/api/widget';
import { noSuchApp, refuseField } from '@/lib/config/refusal';
import { restoreSecrets } from '@/lib/config/secrets/app';
import { validate } from '@/lib/config/validate';
import { REQUIRED } from '@/lib/config/values/fields';
import { named } from '../../_contract/entry';
import { adminRoute } from '../../route-wrappers';

export const POST = adminRoute(
  {
    id: 'testWidget',
    tag: 'Widgets',
    summary: 'Read a widget without saving it: that of a new app, or of the one that `slug` names, with changes',
    body: named('AppChanges'),
    answer: widgetTrialAnswer,
    refusals: [404],
    changesNothing: true,
  },
  async ({ body, store, widgets }) => {
    const stored = typeof body.slug === 'string' ? store.snapshot.appsBySlug.get(body.slug) : undefined;
    if (typeof body.slug === 'string' && !stored) throw noSuchApp(body.slug);
    // By way of the masks, so that no stored secret goes to another address.
    const app = validate(appSchema, restoreSecrets({ name: 'New', ...(stored && publicApp(stored)), ...body }, stored));
    if (!app.widget) throw refuseField('invalid', 'widget', REQUIRED);
    return (await widgets()).test(app, app.widget);
  },
);
