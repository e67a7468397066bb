import type { ReactNode } from 'react';
import { countOf, lineOf, shortAddress, shortSize } from '@/app/_client/text';
import { Badge } from '@/app/_ui/badge';
import { ListRow } from '@/app/_ui/list';
import type { Site } from '@/lib/config';
import type { SiteStatus } from './queries';

const lacksAddress = ({ backend_url, paths }: Site, { backends }: SiteStatus) =>
  backends.length === 0 && (backend_url.length > 0 || paths.some((entry) => entry.backend_url.length > 0));

function StatusBadge({ site, status }: { site: Site; status: SiteStatus }) {
  const { backends } = status;
  const down = backends.filter(({ up }) => !up).length;
  if (down === 0 && !lacksAddress(site, status)) return <Badge tone="accent">Up</Badge>;
  if (down === backends.length) return <Badge tone="danger">Down</Badge>;
  return <Badge tone="warning">{`${down} of ${backends.length} down`}</Badge>;
}

function answerOf({ backend_url, redirect, root, respond }: Site): string {
  if (redirect) return `Redirects to ${shortAddress(redirect.to) || '/'}`;
  return respond ? `Answers ${respond}` : lineOf(backend_url.map(shortAddress).join(', '), root);
}

const trafficOf = ({ requests, errors, bytesOut, open }: SiteStatus) =>
  lineOf(
    countOf(requests, 'request'),
    errors > 0 && countOf(errors, 'error'),
    bytesOut > 0 && `${shortSize(bytesOut)} sent`,
    open > 0 && `${open} open`,
  );

function troublesOf(site: Site, status: SiteStatus): string[] {
  if (lacksAddress(site, status)) return ['Its address needs an environment variable that is not set.'];
  return [...new Set(status.backends.flatMap(({ cause }) => cause ?? []))];
}

interface SiteRowProps {
  site: Site;
  status?: SiteStatus;
  onEdit: () => void;
  children: ReactNode;
}

export function SiteRow({ site, status, onEdit, children }: SiteRowProps) {
  const live = site.enabled ? status : undefined;
  const detail = (
    <>
      {lineOf(
        answerOf(site),
        site.aliases?.length ? `Also ${site.aliases.join(', ')}` : null,
        site.tls === 'none' && 'No TLS',
        site.require_auth && 'Sign-in',
      )}
      {live && <span className="block whitespace-normal tabular-nums">{trafficOf(live)}</span>}
      {live &&
        troublesOf(site, live).map((trouble) => (
          <span key={trouble} className="text-danger block whitespace-normal">
            {trouble}
          </span>
        ))}
    </>
  );
  return (
    <ListRow title={site.domain} detail={detail} onEdit={onEdit}>
      {!site.enabled && <Badge>Off</Badge>}
      {live && <StatusBadge site={site} status={live} />}
      {children}
    </ListRow>
  );
}
