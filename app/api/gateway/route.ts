import { adminRoute } from '../route-wrappers';

export const GET = adminRoute(({ gateway, listeners, store }) =>
  Response.json({
    problems: listeners.problems,
    sites: store.snapshot.sites.map(({ domain }) => ({ domain, ...gateway.statusOf(domain) })),
  }),
);
