import dynamic from 'next/dynamic';
import { Suspense, useState } from 'react';
import { HealthDot, STATUS_NAMES } from '@/app/_health/health-dot';
import { useHealthStatus } from '@/app/_health/use-health';
import type { App } from '@/lib/config';

const HealthDialog = dynamic(() => import('@/app/_health/health-dialog').then((module) => module.HealthDialog));

export function HealthButton({ app }: { app: App }) {
  const status = useHealthStatus(app.slug);
  const [open, setOpen] = useState(false);
  if (!status) return null;
  return (
    <>
      <button
        type="button"
        aria-haspopup="dialog"
        aria-label={`Health of ${app.name}: ${STATUS_NAMES[status]}`}
        data-tooltip={STATUS_NAMES[status]}
        onClick={() => setOpen(true)}
        className="hover:bg-hover grid size-7 shrink-0 place-items-center rounded-full pointer-coarse:size-10"
      >
        <HealthDot slug={app.slug} />
      </button>
      <Suspense>{open && <HealthDialog app={app} onClose={() => setOpen(false)} />}</Suspense>
    </>
  );
}
