import * as z from 'zod';
import { proposal } from '@/lib/config/api/doctor';
import { address } from '@/lib/config/values/address';
import { asRequest } from '../_contract/json-schema';
import { adminRoute } from '../route-wrappers';

const body = asRequest(z.object({ url: address }));

export const POST = adminRoute(
  {
    id: 'proposeApp',
    tag: 'Apps',
    summary: 'Try an address, and propose settings for it',
    body,
    answer: proposal,
    changesNothing: true,
  },
  async ({ body, client, doctor }) => (await doctor()).propose(body.url, client),
);
