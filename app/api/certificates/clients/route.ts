import * as z from 'zod';
import { clientCertificate } from '@/lib/config/api/client-certificates';
import { fields, integer, text } from '@/lib/config/values/fields';
import { adminRoute } from '../../route-wrappers';

const body = fields({ name: text(64), days: integer(1, 3650).default(365) });
const answer = z.object({ pkcs12: z.base64(), password: z.string() });

export const GET = adminRoute(
  {
    id: 'listClientCertificates',
    tag: 'Certificates',
    summary: 'List the client certificates that the local CA has issued',
    answer: z.array(clientCertificate),
  },
  ({ certificates }) => certificates.clients(),
);

export const POST = adminRoute(
  {
    id: 'issueClientCertificate',
    tag: 'Certificates',
    summary: 'Issue a client certificate',
    freshProof: true,
    body,
    status: 201,
    answer,
    refusals: [503],
  },
  ({ certificates, input }) => certificates.issueForClient(input),
);
