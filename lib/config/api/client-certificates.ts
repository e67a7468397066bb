import * as z from 'zod';
import { anyText } from './shapes';

export const clientCertificate = z.object({
  name: anyText,
  /** In hexadecimal. */
  serial: anyText,
  expires_at: z.iso.datetime(),
  revoked: z.boolean(),
});

export type ClientCertificate = z.output<typeof clientCertificate>;
