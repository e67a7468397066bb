import { useMutation } from '@tanstack/react-query';
import { useSave } from '@/app/_client/queries';
import { lineOf, shortTime } from '@/app/_client/text';
import { Badge } from '@/app/_ui/badge';
import { Button } from '@/app/_ui/button';
import { Notice } from '@/app/_ui/notice';
import { toast } from '@/app/_ui/toast';
import type { CertificateStatus } from '@/lib/config/api/certificates';
import { renew } from './api';

const STATES = {
  pending: { label: 'Waiting', tone: 'neutral' },
  valid: { label: 'Valid', tone: 'accent' },
  expiring: { label: 'Expires soon', tone: 'warning' },
  expired: { label: 'Expired', tone: 'danger' },
  failed: { label: 'Not served', tone: 'danger' },
} as const;

const SOURCES = { acme: 'ACME', internal: 'Local CA', files: 'Your files' };

function RenewalLine({ renews_at, renewal_advised, explanation_url }: CertificateStatus) {
  if (!renews_at) return null;
  return (
    <p className="text-muted text-xs">
      Renews {shortTime(renews_at)}
      {renewal_advised && ', on the CA’s advice'}.{' '}
      {explanation_url && (
        <a href={explanation_url} target="_blank" rel="noreferrer" className="underline">
          The CA’s explanation
        </a>
      )}
    </p>
  );
}

export function CertificateRow({ certificate }: { certificate: CertificateStatus }) {
  const { domain, source, state, names, issuer, expires_at, error, next_try, busy } = certificate;
  const save = useSave();
  const { mutate, isPending } = useMutation({
    mutationFn: () => save(renew(domain)),
    onError: ({ message }) => toast.error(message),
  });
  const title = domain || 'The dashboard';
  const action = source === 'files' ? 'Read again' : 'Renew now';
  const { label, tone } = STATES[state];

  return (
    <li className="grid grid-cols-1 gap-2 px-4 py-3">
      <div className="flex flex-wrap items-center gap-x-3 gap-y-2">
        <div className="min-w-0 flex-1 basis-56 wrap-anywhere">
          <p className="font-medium">{title}</p>
          <p className="text-muted text-xs">
            {lineOf(SOURCES[source], issuer && `issued by ${issuer}`, expires_at && `until ${shortTime(expires_at)}`)}
          </p>
          <RenewalLine {...certificate} />
          {names.some((name) => name !== domain) && <p className="text-muted text-xs">Names: {names.join(', ')}</p>}
        </div>
        <Badge tone={tone}>{label}</Badge>
        <Button size="small" aria-label={`${action}: ${title}`} busy={busy || isPending} onClick={() => mutate()}>
          {action}
        </Button>
      </div>
      {error && (
        <Notice tone={tone === 'danger' ? 'danger' : 'warning'}>
          {lineOf(error, next_try && `Next try: ${shortTime(next_try)}`)}
        </Notice>
      )}
    </li>
  );
}
