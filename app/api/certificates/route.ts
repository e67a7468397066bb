import * as z from 'zod';
import { certificateStatus } from '@/lib/config/api/certificates';
import { adminRoute } from '../route-wrappers';

export const GET = adminRoute(
  { id: 'listCertificates', tag: 'Certificates', summary: 'List the certificates', answer: z.array(certificateStatus) },
  ({ certificates }) => certificates.ready.then(() => certificates.list()),
);
