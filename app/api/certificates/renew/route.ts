import { fields, text } from '@/lib/config/values/fields';
import { adminRoute } from '../../route-wrappers';

export const POST = adminRoute(
  {
    id: 'renewCertificate',
    tag: 'Certificates',
    summary: 'Renew a certificate, or read its files again',
    body: fields({ domain: text(253).default('') }),
    refusals: [404, 429, 503],
  },
  ({ certificates, input }) => certificates.renew(input.domain),
);
