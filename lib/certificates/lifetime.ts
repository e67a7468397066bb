import type { X509Certificate } from 'node:crypto';

export const DAY_MS = 24 * 60 * 60 * 1000;
const WARNING_MS = 21 * DAY_MS;

export const endOf = (certificate: X509Certificate): number => Date.parse(certificate.validTo);
const lifetimeOf = (certificate: X509Certificate) => endOf(certificate) - Date.parse(certificate.validFrom);

/** After two thirds of the lifetime, or when the clock has been set back to before it. */
export function isDue(certificate: X509Certificate): boolean {
  const left = endOf(certificate) - Date.now();
  return left < lifetimeOf(certificate) / 3 || left > lifetimeOf(certificate);
}

/** The warning starts after renewal is due, so a certificate that renews as it should never raises it. */
export function ageOf(certificate: X509Certificate): 'valid' | 'expiring' | 'expired' {
  const left = endOf(certificate) - Date.now();
  if (left <= 0) return 'expired';
  return left < Math.min(WARNING_MS, lifetimeOf(certificate) / 4) ? 'expiring' : 'valid';
}
