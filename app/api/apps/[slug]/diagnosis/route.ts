import * as z from 'zod';
import { publicApp, type App } from '@/lib/config';
import { finding, mishap } from '@/lib/config/api/doctor';
import { anyText } from '@/lib/config/api/shapes';
import { Refusal } from '@/lib/config/refusal';
import { named } from '../../../_contract/entry';
import { adminRoute, type Call } from '../../../route-wrappers';
import { findApp, params } from '../find-app';

const answer = z.object({ findings: z.array(finding), mishaps: z.array(mishap) });

async function diagnose(app: App, { doctor, client }: Call<'slug'>) {
  if (app.open_mode === 'http_action') throw new Refusal('invalid', 'An action cannot be tried without running it.');
  return (await doctor()).diagnose(app, client);
}

/** A mended address may hold credentials. */
const masked = (app: App, url: string) => publicApp({ ...app, url }).url;

export const GET = adminRoute(
  { id: 'diagnoseApp', tag: 'Apps', summary: 'Find why an app does not work', params, answer, refusals: [400] },
  async (call) => {
    const app = findApp(call);
    const findings = await diagnose(app, call);
    for (const { fix } of findings) if (fix?.changes.url) fix.changes.url = masked(app, fix.changes.url);
    return { findings, mishaps: call.trail.of(app.slug) };
  },
);

/** Secrets may follow here, since it is the app's own server that points to the new address, and not the caller. */
export const POST = adminRoute(
  {
    id: 'mendAddress',
    tag: 'Apps',
    summary: 'Take the address that a diagnosis proposes, and keep the secrets',
    params,
    body: z.strictObject({ url: anyText }),
    answer: named('App'),
    refusals: [412],
  },
  async (call) => {
    const app = findApp(call);
    const proposed = (await diagnose(app, call)).flatMap(({ fix }) => fix?.changes.url ?? []);
    const url = proposed.find((each) => masked(app, each) === call.input.url);
    const stale = new Refusal('stale', 'The diagnosis does not propose that address now. Check again.');
    if (!url) throw stale;
    const saves = call.store.checked((_, before) => {
      if (before.appsBySlug.get(app.slug)?.url !== app.url) throw stale;
    });
    return publicApp(await saves.updateApp(app.slug, { url }));
  },
);
