import { useMutation, useQuery } from '@tanstack/react-query';
import clsx from 'clsx';
import { CircleAlert, TriangleAlert } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { useIdentity } from '@/app/_client/queries';
import { request } from '@/app/_client/request';
import { lineOf, shortTime } from '@/app/_client/text';
import { useHealth } from '@/app/_health/use-health';
import { Button, buttonClass } from '@/app/_ui/button';
import { useReading, useRefusedSlugs } from '@/app/_widgets/readings';
import { showAppDialog } from '@/app/_workspace/app-dialogs';
import { UnfetchedLink } from '@/app/_workspace/unfetched-link';
import type { App } from '@/lib/config';
import type { CertificateStatus } from '@/lib/config/api/certificates';

/** When a machine is off, all its apps are down, and the tiles should stay in sight. */
const SHOWN_AT_FIRST = 3;

const CERTIFICATE_TROUBLE: Partial<Record<CertificateStatus['state'], string>> = {
  failed: 'could not be had',
  expired: 'has expired',
  expiring: 'expires soon',
  valid: 'could not be renewed',
};

function Row(props: { isGrave?: boolean; title: string; detail?: string; children?: ReactNode }) {
  const { isGrave, title, detail, children } = props;
  const Icon = isGrave ? CircleAlert : TriangleAlert;
  return (
    <li className="flex min-h-12 items-center gap-3 py-2 pr-2 pl-3.5">
      <Icon className={clsx(isGrave ? 'text-danger' : 'text-warning')} />
      <p className="flex min-w-0 flex-1 flex-wrap items-baseline gap-x-3 wrap-anywhere">
        <span className="font-medium">{title}</span> <span className="text-muted line-clamp-2 text-xs">{detail}</span>
      </p>
      {children}
    </li>
  );
}

function DownApp({ app, isForAdmin }: { app: App; isForAdmin: boolean }) {
  const { since, cause } = useHealth(app.slug) ?? {};
  return (
    <Row isGrave title={`${app.name} is down`} detail={lineOf(since && `Since ${shortTime(since)}`, cause)}>
      {isForAdmin && (
        <Button
          size="small"
          aria-label={`Diagnose ${app.name}`}
          onClick={() => showAppDialog({ kind: 'diagnose', slug: app.slug })}
        >
          Diagnose
        </Button>
      )}
    </Row>
  );
}

function RefusedWidget({ app }: { app: App }) {
  const retry = useMutation({ mutationFn: () => request('POST', `apps/${app.slug}/widget`) });
  const { error } = useReading(app.slug) ?? {};
  return (
    <Row title={`The widget of ${app.name} has stopped`} detail={retry.error?.message ?? error}>
      <div className="flex gap-2 max-sm:flex-col">
        <Button
          size="small"
          aria-label={`Retry the widget of ${app.name}`}
          busy={retry.isPending}
          onClick={() => retry.mutate()}
        >
          Retry
        </Button>
        <Button
          size="small"
          aria-label={`Edit the widget of ${app.name}`}
          onClick={() => showAppDialog({ kind: 'widget', slug: app.slug })}
        >
          Edit
        </Button>
      </div>
    </Row>
  );
}

function CertificateTrouble({ domain, state, error, expires_at }: CertificateStatus) {
  return (
    <Row
      isGrave={state === 'failed' || state === 'expired'}
      title={`The certificate of ${domain || 'the dashboard'} ${CERTIFICATE_TROUBLE[state]}`}
      detail={lineOf(expires_at && `Good until ${shortTime(expires_at)}`, error)}
    >
      <UnfetchedLink href="/settings/certificates" className={buttonClass({ size: 'small' })}>
        Certificates
      </UnfetchedLink>
    </Row>
  );
}

/** Everyone is told of apps that are down. The rest, and the cures, are for admins. */
export function Attention({ apps, down }: { apps: App[]; down: App[] }) {
  const isAdmin = useIdentity().role === 'admin';
  const refusedSlugs = useRefusedSlugs();
  const [showsAll, setShowsAll] = useState(false);
  const { data: certificates = [] } = useQuery({
    queryKey: ['certificates'],
    queryFn: () => request<CertificateStatus[]>('GET', 'certificates'),
    enabled: isAdmin,
    refetchInterval: 60_000,
    refetchOnMount: true,
  });

  const refused = isAdmin ? apps.filter(({ slug, widget }) => widget && refusedSlugs.includes(slug)) : [];
  const rows = [
    ...down.map((app) => <DownApp key={`down ${app.slug}`} app={app} isForAdmin={isAdmin} />),
    ...certificates
      .filter(({ state, error }) => state in CERTIFICATE_TROUBLE && (state !== 'valid' || error))
      .map((certificate) => <CertificateTrouble key={certificate.domain} {...certificate} />),
    ...refused.map((app) => <RefusedWidget key={`refused ${app.slug}`} app={app} />),
  ];
  const isCut = !showsAll && rows.length > SHOWN_AT_FIRST + 1;

  if (rows.length === 0) return null;

  return (
    <section aria-label="Needs attention" className="rounded-card bg-raised shadow-card border">
      <ul className="divide-y">{isCut ? rows.slice(0, SHOWN_AT_FIRST) : rows}</ul>
      {isCut && (
        <Button variant="ghost" className="w-full rounded-t-none border-t" onClick={() => setShowsAll(true)}>
          Show {rows.length - SHOWN_AT_FIRST} more
        </Button>
      )}
    </section>
  );
}
