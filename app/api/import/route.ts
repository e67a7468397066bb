import * as z from 'zod';
import { anyText } from '@/lib/config/api/shapes';
import { Refusal } from '@/lib/config/refusal';
import type { Check } from '@/lib/store/store';
import { asRequest } from '../_contract/json-schema';
import { guardedSaves } from '../lockout-guard';
import { adminRoute } from '../route-wrappers';
import { IMPORT, planFor } from './plan-for';

const outdated = () =>
  new Refusal('stale', 'Something has changed since the preview, so nothing was imported. Check the new preview.');

export const POST = adminRoute(
  {
    id: 'importFile',
    summary: 'Import a file',
    ...IMPORT,
    freshProof: 'A file that changes who may sign in',
    query: asRequest(z.object({ fingerprint: anyText.describe('From the preview') })),
    refusals: [409, 412],
  },
  async (call) => {
    const { preview, writes, touchesSignIn, before } = await planFor(call);
    const fingerprint = new URL(call.request.url).searchParams.get('fingerprint');
    if (!fingerprint) throw new Refusal('invalid', 'Give the fingerprint that /api/import/preview answered with.');
    if (fingerprint !== preview.fingerprint) throw outdated();
    if (writes.length === 0) return preview;

    const isAsPlanned: Check = (next, current) => {
      if (current !== before) throw outdated();
      call.refuseShuttingOut(call.client, next, before);
    };
    const saves = touchesSignIn ? guardedSaves(call, isAsPlanned) : call.store.checked(isAsPlanned);
    await call.store.snapshotBefore('import');
    await saves.applyImport(writes);
    return preview;
  },
);
