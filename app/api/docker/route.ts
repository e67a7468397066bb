import * as z from 'zod';
import { anyText, texts } from '@/lib/config/api/shapes';
import { adminRoute } from '../route-wrappers';

const answer = z.object({
  error: anyText.optional().describe('That of the main endpoint'),
  endpoints: z.array(z.object({ name: anyText, endpoint: anyText, error: anyText.optional() })),
  containers: z.array(
    z.object({
      id: anyText,
      name: anyText,
      image: anyText,
      state: anyText,
      endpoint: anyText.describe('The name of its endpoint'),
      unread_labels: texts.describe('The names of the labels that were not understood'),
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
