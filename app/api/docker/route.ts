import * as z from 'zod';
import { anyText, texts } from '@/lib/config/api/shapes';
import { adminRoute } from '../route-wrappers';

const answer = z.object({
  error: anyText.optional(),
  containers: z.array(
    z.object({
      id: anyText,
      name: anyText,
      image: anyText,
      state: anyText,
      app: anyText.optional().describe('The app that follows it'),
      slug: anyText.optional().describe('That app’s slug'),
      problem: anyText.optional(),
      suggestion: z.object({ name: anyText, url: anyText, domain: anyText.optional() }).optional(),
    }),
  ),
  missing: texts.describe('Apps whose container is gone'),
});

export const GET = adminRoute(
  { id: 'listContainers', tag: 'Docker', summary: 'Scan for containers', answer },
  async ({ discovery }) => (await discovery()).scan(),
);
