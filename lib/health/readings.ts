// How sites and certificates stand, as their own parts of Mullion last found.
import { toMilliseconds, type Site } from '../config';
import type { CertificateStatus } from '../config/api/certificates';
import type { Snapshot } from '../store/snapshot';
import type { Change } from './message';

/** Long enough for ACME's first three tries, and for someone to finish copying files. */
const CERTIFICATE_PATIENCE_MS = toMilliseconds('15m');
/** Keeps a line within the limit of every service. */
const MAX_PATH = 100;

export interface Sources {
  gateway: { deadPathOf(domain: string): string | undefined };
  certificates: { list(): CertificateStatus[] };
}

export interface Reading {
  change: Change;
  /** How long it must stay so before it is news. */
  patienceMs: number;
}

/** A site is down when it, or one of its paths, has no backend left to turn to. */
function stateOfSite(site: Site, gateway: Sources['gateway']): Change {
  const dead = gateway.deadPathOf(site.domain);
  const cause = dead === undefined ? undefined : `No backend ${dead && `for ${dead.slice(0, MAX_PATH)} `}is working.`;
  return { kind: 'site', name: site.domain, status: cause ? 'down' : 'up', cause };
}

function stateOfCertificate({ domain, state, error, expires_at }: CertificateStatus): Change {
  const subject = { kind: 'certificate', name: domain || 'the dashboard' } as const;
  // To visitors, a first order that drags on is the same as one that has failed.
  const status = state === 'pending' ? 'failed' : state === 'valid' && error ? 'faulty' : state;
  const end = expires_at && `Its last day is ${expires_at.slice(0, 10)}.`;
  const cause = [end, error && 'Settings → Certificates has the cause.'].filter(Boolean).join(' ');
  return { ...subject, status, cause: cause || undefined };
}

export function takeReadings({ sites, settings: { health } }: Snapshot, { gateway, certificates }: Sources): Reading[] {
  // By then the gateway has checked again, so one failure is no news, as with apps.
  const patienceMs = toMilliseconds(health.interval) + toMilliseconds(health.timeout);
  return [
    ...sites
      .filter(({ enabled }) => enabled && health.enabled)
      .map((site) => ({ change: stateOfSite(site, gateway), patienceMs })),
    ...certificates.list().map((each) => ({ change: stateOfCertificate(each), patienceMs: CERTIFICATE_PATIENCE_MS })),
  ];
}
