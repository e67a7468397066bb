import { Lock, LockOpen } from 'lucide-react';
import Link from 'next/link';
import type { CertificateStatus } from '@/lib/config/api/certificates';
import { useCertificates } from '../../certificates/api';

function sentenceFor({ domain, state }: CertificateStatus): string {
  const name = domain || 'The dashboard';
  if (state === 'pending') return `${name} is waiting for its certificate.`;
  if (state === 'failed') return `${name} has no certificate, so it is not served over HTTPS.`;
  if (state === 'expired') return `${name} has a certificate that has expired.`;
  if (state === 'expiring') return `${name} has a certificate that expires soon.`;
  return domain ? `HTTPS is on at ${domain}.` : 'The dashboard has certificate files of its own.';
}

export function HttpsStatus({ domain = '' }: { domain?: string }) {
  const certificate = useCertificates().data?.find((each) => each.domain === domain);
  const isGood = certificate?.state === 'valid' || certificate?.state === 'expiring';
  return (
    <p className="text-muted flex min-h-5 gap-2.5">
      {certificate && (
        <>
          {isGood ? <Lock className="text-accent mt-0.5" /> : <LockOpen className="text-warning mt-0.5" />}
          <span className="min-w-0 wrap-anywhere">
            {sentenceFor(certificate)}{' '}
            <Link href="/settings/certificates" className="underline">
              See certificates
            </Link>
          </span>
        </>
      )}
    </p>
  );
}
