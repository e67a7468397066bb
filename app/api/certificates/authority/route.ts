import { authority } from '@/lib/config/api/certificates';
import { adminRoute } from '../../route-wrappers';

export const GET = adminRoute(
  {
    id: 'getAuthority',
    tag: 'Certificates',
    summary: 'Describe the local CA, if there is one yet',
    answer: authority.nullable(),
  },
  ({ certificates }) => certificates.ready.then(() => certificates.authority()),
);
