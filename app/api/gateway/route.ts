import * as z from 'zod';
import { anyText, count, texts } from '@/lib/config/api/shapes';
import { adminRoute } from '../route-wrappers';

const answer = z.object({
  problems: texts,
  sites: z.array(
    z.object({
      domain: anyText,
      backends: z.array(z.object({ url: anyText, up: z.boolean(), cause: anyText.optional() })),
      requests: count,
      errors: count,
      bytesOut: count,
      open: count,
    }),
  ),
});

export const GET = adminRoute(
  { id: 'getGateway', tag: 'Sites', summary: 'Read the state of the listeners and of each site', answer },
  ({ gateway, listeners, store }) => ({
    problems: listeners.problems,
    sites: store.snapshot.sites.map(({ domain }) => ({ domain, ...gateway.statusOf(domain) })),
  }),
);
