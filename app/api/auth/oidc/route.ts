import { NextResponse } from 'next/server';
import * as z from 'zod';
import { ownUrl } from '@/app/_client/urls';
import { returnAddress } from '@/lib/config/api/return-address';
import { anyText } from '@/lib/config/api/shapes';
import { isRefusal, Refusal } from '@/lib/config/refusal';
import { asRequest } from '../../_contract/json-schema';
import { publicRoute } from '../../route-wrappers';
import { browserOrigin } from '../visitor';
import { providerFor, redirectUriFor, type Flow } from './flow';
import { leaveForProvider } from './leave';

const body = asRequest(
  z.object({ return_to: anyText.optional(), fresh: z.boolean().optional().describe('Makes the provider ask again') }),
);
const answer = z.object({ url: anyText.describe('Where to send the browser') });

export const POST = publicRoute(
  { id: 'beginOidc', tag: 'Signing in', summary: 'Begin a sign-in at the provider', body, answer, refusals: [503] },
  async (call) => {
    const { body, store, log } = call;
    const flow: Flow = {
      returnTo: returnAddress(body.return_to) ?? ownUrl('/'),
      redirectUri: redirectUriFor(call, store.snapshot.settings.auth.oidc),
      freshSince: body.fresh === true ? Date.now() : undefined,
    };
    const provider = await providerFor(call, flow).catch((error: unknown) => {
      if (!isRefusal(error) || error.kind !== 'unavailable') throw error;
      // The cause may name hosts inside the house, so it is not for strangers.
      log.warn(`OIDC sign-in cannot begin. ${error.message}`);
      throw new Refusal('unavailable', "The sign-in provider cannot be reached. Mullion's log has the cause.");
    });

    // The flow's cookies are of use only under the name that the provider sends the browser back to.
    if (new URL(flow.redirectUri).hostname !== browserOrigin(call).hostname) {
      const query = new URLSearchParams({ return: flow.returnTo, with: 'oidc' }).toString();
      return Response.json({ url: new URL(ownUrl(`/signin?${query}`), flow.redirectUri) });
    }

    return leaveForProvider(call, flow, provider, (url) => NextResponse.json({ url }));
  },
);
