import * as z from 'zod';
import { publicApp } from '@/lib/config';
import { finding, mishap } from '@/lib/config/api/doctor';
import { Refusal } from '@/lib/config/refusal';
import { adminRoute } from '../../../route-wrappers';
import { findApp, params } from '../find-app';

const answer = z.object({ findings: z.array(finding), mishaps: z.array(mishap) });

export const GET = adminRoute(
  { id: 'diagnoseApp', tag: 'Apps', summary: 'Find why an app does not work', params, answer, refusals: [400] },
  async (call) => {
    const app = findApp(call);
    if (app.open_mode === 'http_action') throw new Refusal('invalid', 'An action cannot be tried without running it.');
    const findings = await (await call.doctor()).diagnose(app, call.client);
    // A mended address may hold credentials. Saving it with the mask keeps them.
    for (const { fix } of findings) if (fix?.changes.url) fix.changes.url = publicApp({ ...app, ...fix.changes }).url;
    return { findings, mishaps: call.trail.of(app.slug) };
  },
);
