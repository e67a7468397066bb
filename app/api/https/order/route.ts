import { httpsOrder, httpsTrial } from '@/lib/config/api/https';
import { adminRoute } from '../../route-wrappers';

export const POST = adminRoute(
  {
    id: 'orderHttpsCertificate',
    tag: 'Certificates',
    summary: 'Ask for a certificate for the name on trial',
    body: httpsOrder,
    answer: httpsTrial,
    refusals: [404, 409, 429],
  },
  async ({ httpsGuide, input }) => (await httpsGuide()).order(input),
);
