import * as z from 'zod';
import { appUrl } from '@/app/_client/urls';
import { resolveAddress } from '@/lib/config';
import { cleanPage, MAX_PAGE_LENGTH } from '@/lib/config/dashboard/pages';
import { Refusal } from '@/lib/config/refusal';
import { userRoute } from '../../../route-wrappers';
import { findApp, params } from '../find-app';

const query = z.object({
  page: z
    .string()
    .refine(cleanPage, `must be a path within the app, such as /calendar, of at most ${MAX_PAGE_LENGTH} characters`)
    .optional(),
});

/** The secrets of a proxied app or an action stay on the server. */
export const GET = userRoute(
  { id: 'openApp', tag: 'Apps', summary: 'Go to an app', params, query, status: 307, refusals: [503] },
  (call) => {
    const app = findApp(call);
    if (!app.enabled || app.open_mode === 'http_action')
      throw new Refusal('missing', `"${app.name}" has no page to open.`);
    const isAway = !call.isAtHome(call.client, call.store.snapshot.settings.auth.trusted_networks);
    const address = (isAway && app.external_url) || app.url;
    const [start, page] = [resolveAddress(address), cleanPage(call.query.page)];
    const location = app.proxy ? appUrl(app, page) : start && (page ? new URL(page, start) : start).href;
    if (!location)
      throw new Refusal('unavailable', `The address of "${app.name}" needs an environment variable that is not set.`);
    return new Response(null, { status: 307, headers: { location, 'referrer-policy': 'no-referrer' } });
  },
);
