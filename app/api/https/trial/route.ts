import { httpsPlace, httpsTrial } from '@/lib/config/api/https';
import { adminRoute } from '../../route-wrappers';

const tag = 'Certificates';

export const GET = adminRoute(
  { id: 'getHttpsTrial', tag, summary: 'Read the trial of a name for HTTPS, if any', answer: httpsTrial.nullable() },
  async ({ httpsGuide }) => (await httpsGuide()).read(),
);

export const POST = adminRoute(
  {
    id: 'beginHttpsTrial',
    tag,
    summary: 'Open the listeners and check a name for the dashboard, saving nothing',
    body: httpsPlace,
    answer: httpsTrial,
    refusals: [404, 409],
  },
  async ({ httpsGuide, input }) => (await httpsGuide()).begin(input),
);

export const DELETE = adminRoute(
  { id: 'abandonHttpsTrial', tag, summary: 'End the trial, and go back to the stored settings' },
  async ({ httpsGuide }) => (await httpsGuide()).abandon(),
);
