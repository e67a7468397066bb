import { certificateId } from '@/lib/config/settings/server';
import { fields } from '@/lib/config/values/fields';
import { adminRoute } from '../../route-wrappers';

export const POST = adminRoute(
  {
    id: 'revokeClientCertificate',
    tag: 'Certificates',
    summary: 'Revoke a client certificate, by its serial number or its SHA-256 fingerprint',
    body: fields({ certificate: certificateId }),
  },
  ({ store, input }) => store.revokeCertificate(input.certificate),
);
