import * as z from 'zod';
import { anyText } from '@/lib/config/api/shapes';
import { linkOrder, linkSchema } from '@/lib/config/entities/link';
import { visitorOf } from '../auth/visitor';
import { adminRoute } from '../route-wrappers';

const tag = 'Users and keys';
const made = linkSchema.extend({ url: anyText, qr: anyText.describe('An image, as a `data:` URL') });

export const GET = adminRoute(
  { id: 'listLinks', tag, summary: 'List the open invitations and reset links', answer: z.array(linkSchema) },
  async ({ store }) => (await store.listLinks()).map((link) => linkSchema.parse(link)),
);

export const POST = adminRoute(
  {
    id: 'createLink',
    tag,
    summary: 'Make an invitation or a reset link, which is shown this once',
    freshProof: true,
    body: linkOrder,
    status: 201,
    answer: made,
    refusals: [409],
  },
  async (call) => made.parse(await (await call.signIn()).links.make(visitorOf(call), call.input)),
);
