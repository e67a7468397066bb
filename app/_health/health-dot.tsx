'use client';

import clsx from 'clsx';
import type { HealthStatus } from '@/lib/config/api/health';
import { useHealthStatus } from './use-health';

export const STATUS_NAMES: Record<HealthStatus, string> = { up: 'Up', down: 'Down', unknown: 'Not checked yet' };

/** The shapes differ too, for those who cannot tell red from green. */
const LOOKS: Record<HealthStatus, string> = {
  up: 'bg-success rounded-full',
  down: 'bg-danger rotate-45',
  unknown: 'border-muted rounded-full border',
};

/** Draws nothing for an app that is not checked. */
export function HealthDot({ slug, className }: { slug: string; className?: string }) {
  const status = useHealthStatus(slug);
  if (!status) return null;
  return (
    <span
      role="img"
      aria-label={STATUS_NAMES[status]}
      data-health={status}
      className={clsx('inline-block size-2 shrink-0', LOOKS[status], className)}
    />
  );
}
