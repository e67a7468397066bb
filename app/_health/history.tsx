import { keepPreviousData, useQuery } from '@tanstack/react-query';
import { useState } from 'react';
import { Button } from '@/app/_ui/button';
import { Loaded } from '@/app/_ui/loaded';
import { Notice } from '@/app/_ui/notice';
import type { HealthHistory, HistoryRange } from '@/lib/config/api/health';
import { healthApi } from './api';
import { LatencyChart } from './latency-chart';
import { milliseconds, percent } from './text';

const RANGES: [HistoryRange, string][] = [
  ['24h', '24 hours'],
  ['7d', '7 days'],
  ['30d', '30 days'],
];

function Figure({ label, value }: { label: string; value: string }) {
  return (
    <div>
      <dt className="text-muted text-xs">{label}</dt>
      <dd className="text-xl font-semibold tabular-nums">{value}</dd>
    </div>
  );
}

function Summary({ history }: { history: HealthHistory }) {
  if (history.uptime === undefined) return <Notice>There were no checks in this time.</Notice>;
  return (
    <>
      <dl className="flex gap-10">
        <Figure label="Uptime" value={percent(history.uptime)} />
        {history.latency_ms !== undefined && <Figure label="Mean latency" value={milliseconds(history.latency_ms)} />}
      </dl>
      <LatencyChart history={history} />
    </>
  );
}

/** Read again whenever `checkedAt` changes. */
export function History({ slug, checkedAt }: { slug: string; checkedAt?: string }) {
  const [range, setRange] = useState<HistoryRange>('24h');
  const query = useQuery({
    queryKey: ['health-history', slug, range, checkedAt],
    queryFn: () => healthApi.history(slug, range),
    placeholderData: keepPreviousData,
    gcTime: 0,
  });
  return (
    <>
      <div role="group" aria-label="Period" className="flex gap-1">
        {RANGES.map(([value, label]) => (
          <Button
            key={value}
            size="small"
            variant={value === range ? 'secondary' : 'ghost'}
            aria-pressed={value === range}
            onClick={() => setRange(value)}
          >
            {label}
          </Button>
        ))}
      </div>
      <Loaded query={query}>{(history) => <Summary history={history} />}</Loaded>
    </>
  );
}
