import * as z from 'zod';
import { anyText, texts, time } from './shapes';

export const certificateStatus = z.object({
  /** The host name or wildcard that it is for. Empty for a dashboard without a name. */
  domain: anyText,
  source: z.enum(['acme', 'internal', 'files']),
  /** `failed`: the name is not served. With any other state, `error` says why there is no newer certificate. */
  state: z.enum(['pending', 'failed', 'valid', 'expiring', 'expired']),
  names: texts,
  issuer: anyText.optional(),
  expires_at: time.optional(),
  error: anyText.optional(),
  next_try: time.optional(),
  /** When an ACME certificate is due for renewal. */
  renews_at: time.optional(),
  /** That time follows the CA's advice. */
  renewal_advised: z.boolean().optional(),
  /** The CA's page on why it advises so. */
  explanation_url: anyText.optional(),
  busy: z.boolean(),
});

export type CertificateStatus = z.output<typeof certificateStatus>;

/** The fingerprint is a SHA-256, to compare with what a device shows. */
export const authority = z.object({ name: anyText, fingerprint: anyText, expires_at: time });

export type Authority = z.output<typeof authority>;
