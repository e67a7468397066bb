import * as z from 'zod';
import { anyText, count, texts } from '@/lib/config/api/shapes';
import { streamStatus } from '@/lib/config/api/streams';
import { adminRoute } from '../route-wrappers';

const answer = z.object({
  problems: texts,
  streams: z.array(streamStatus),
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
  { id: 'getGateway', tag: 'Sites', summary: 'Read the state of the listeners, and of each site and stream', answer },
  async ({ gateway, listeners, streams, store }) => ({
    problems: await listeners.settled.then(() => listeners.problems),
    streams: await streams.settled.then(() => streams.list()),
    sites: store.snapshot.sites.map(({ domain }) => ({ domain, ...gateway.statusOf(domain) })),
  }),
);
