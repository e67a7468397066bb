import * as z from 'zod';
import { iconSet, iconUploadSchema } from '@/lib/config/api/icons';
import { texts } from '@/lib/config/api/shapes';
import { fields, text } from '@/lib/config/values/fields';
import { adminRoute } from '../route-wrappers';

export const GET = adminRoute(
  {
    id: 'searchIcons',
    tag: 'Icons',
    summary: 'Search a set of icons',
    query: fields({ type: iconSet, q: text(100).default('') }),
    answer: texts,
  },
  async ({ icons, query }) => (await icons()).search(query.type, query.q),
);

export const POST = adminRoute(
  {
    id: 'uploadIcon',
    tag: 'Icons',
    summary: 'Upload an icon',
    body: iconUploadSchema,
    status: 201,
    answer: z.object({ type: z.literal('custom'), file: z.string() }),
  },
  async ({ input, icons }) => ({ type: 'custom' as const, file: await (await icons()).upload(input) }),
);
