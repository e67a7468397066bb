'use client';

import { useMutation } from '@tanstack/react-query';
import { RefreshCw } from 'lucide-react';
import { lineOf, shortTime } from '@/app/_client/text';
import { Button } from '@/app/_ui/button';
import { Dialog, DialogBody, DialogFooter } from '@/app/_ui/dialog';
import { Notice } from '@/app/_ui/notice';
import type { App } from '@/lib/config';
import type { Health } from '@/lib/config/api/health';
import { healthApi } from './api';
import { HealthDot, STATUS_NAMES } from './health-dot';
import { History } from './history';
import { milliseconds } from './text';
import { useHealth } from './use-health';

function LastCheck({ slug, health }: { slug: string; health: Health }) {
  const { status, since, checked_at, latency_ms, http_status, cause } = health;
  return (
    <div className="rounded-control bg-hover grid gap-1 px-3 py-2.5">
      <p className="flex items-center gap-2 font-medium">
        <HealthDot slug={slug} />
        {STATUS_NAMES[status]} {since && `since ${shortTime(since)}`}
      </p>
      {cause && <p className="wrap-anywhere">{cause}</p>}
      <p className="text-muted text-xs">
        {lineOf(
          checked_at && `Checked at ${new Date(checked_at).toLocaleTimeString()}`,
          http_status !== undefined && `HTTP ${http_status}`,
          latency_ms !== undefined && milliseconds(latency_ms),
        )}
      </p>
    </div>
  );
}

/** Not needed for the first paint: load it with `next/dynamic`. */
export function HealthDialog({
  app: { name, slug },
  onClose,
}: {
  app: Pick<App, 'name' | 'slug'>;
  onClose: () => void;
}) {
  const health = useHealth(slug);
  const check = useMutation({ mutationFn: () => healthApi.checkNow(slug) });
  return (
    <Dialog title={`Health of ${name}`} onClose={onClose}>
      <DialogBody>
        {health ? <LastCheck slug={slug} health={health} /> : <Notice>This app is not being checked.</Notice>}
        <History slug={slug} checkedAt={health?.checked_at} />
        {check.error && <Notice tone="danger">{check.error.message}</Notice>}
      </DialogBody>
      {health && (
        <DialogFooter>
          <Button busy={check.isPending} onClick={() => check.mutate()}>
            {!check.isPending && <RefreshCw />} Check now
          </Button>
        </DialogFooter>
      )}
    </Dialog>
  );
}
