import { httpsExtras } from '@/lib/config/api/https';
import { adminRoute } from '../../route-wrappers';

export const POST = adminRoute(
  {
    id: 'finishHttpsTrial',
    tag: 'Certificates',
    summary: 'Save the name on trial as the dashboard’s',
    body: httpsExtras,
    refusals: [404, 409],
  },
  async ({ httpsGuide, input }) => (await httpsGuide()).finish(input),
);
