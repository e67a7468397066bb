import { keepPreviousData, useQuery } from '@tanstack/react-query';
import { useState } from 'react';
import { useApps } from '@/app/_client/queries';
import { request } from '@/app/_client/request';
import { lineOf, shortSize } from '@/app/_client/text';
import { Badge } from '@/app/_ui/badge';
import { LoadedList } from '@/app/_ui/loaded';
import type { AccessEntry } from '@/lib/config/api/access-log';
import { REFRESH_MS, useSites } from '../gateway/queries';
import { ChoiceFilter, EntryRow, Filters, TextFilter } from './parts';

const SHOWN = 200;

const STATUSES = {
  '': 'Every status',
  '1xx': 'WebSockets',
  '2xx': 'Successes (2xx)',
  '3xx': 'Redirects (3xx)',
  '4xx': 'Refusals (4xx)',
  '5xx': 'Errors (5xx)',
};

function toneOf(status: number) {
  if (status >= 500) return 'danger';
  return status >= 400 ? 'warning' : 'neutral';
}

export function AccessLog({ isPaused }: { isPaused: boolean }) {
  const [text, setText] = useState('');
  const [place, setPlace] = useState('');
  const [status, setStatus] = useState('');
  const sites = useSites().data?.map(({ domain }) => [`site=${domain}`, domain] as const) ?? [];
  const apps = useApps().flatMap(({ proxy, slug, name }) => (proxy ? [[`app=${slug}`, name] as const] : []));
  const search = `${new URLSearchParams({ text, status, limit: `${SHOWN}` })}&${place}`;
  const query = useQuery({
    queryKey: ['access log', search],
    queryFn: () => request<AccessEntry[]>('GET', `gateway/log?${search}`),
    placeholderData: keepPreviousData,
    refetchInterval: !isPaused && REFRESH_MS,
    staleTime: isPaused ? 'static' : 0,
    gcTime: 0,
  });

  return (
    <>
      <Filters>
        <TextFilter label="Search" value={text} onChange={setText} />
        <ChoiceFilter
          label="App or site"
          choices={{ '': 'Every app and site', ...Object.fromEntries([...apps, ...sites]) }}
          value={place}
          onChange={setPlace}
        />
        <ChoiceFilter label="Status" choices={STATUSES} value={status} onChange={setStatus} />
      </Filters>
      <LoadedList
        query={query}
        empty="No request matches. The latest requests to proxied apps and sites are listed here."
      >
        {(entry) => (
          <EntryRow
            key={entry.id}
            at={entry.at}
            badge={<Badge tone={toneOf(entry.status)}>{entry.status}</Badge>}
            text={`${entry.method} ${entry.site}${entry.path}`}
            detail={lineOf(entry.address, entry.user, `${entry.ms} ms`, shortSize(entry.bytes))}
          />
        )}
      </LoadedList>
      {query.data?.length === SHOWN && (
        <p className="text-muted text-xs">These are the newest {SHOWN}. Filter to reach older ones.</p>
      )}
    </>
  );
}
