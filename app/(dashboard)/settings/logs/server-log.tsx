import { useQuery, useQueryClient } from '@tanstack/react-query';
import { useEffect, useState } from 'react';
import { onLiveEvent } from '@/app/_client/live-events';
import { request } from '@/app/_client/request';
import { Badge } from '@/app/_ui/badge';
import { Button } from '@/app/_ui/button';
import { LoadedList } from '@/app/_ui/loaded';
import { KEPT_LOG_ENTRIES, LOG_LEVELS, type LogEntry } from '@/lib/config/api/log';
import { ChoiceFilter, EntryRow, Filters, PAGE_SIZE, TextFilter, useHeld } from './parts';
import { rereader } from './rereader';

const queryKey = ['logs'];
const LEVELS = { debug: 'Every level', info: 'Info and above', warn: 'Warnings and errors', error: 'Errors' };
const TONES = { debug: 'neutral', info: 'accent', warn: 'warning', error: 'danger' } as const;

const rankOf = (level: string) => LOG_LEVELS.findIndex((known) => known === level);

/** Read once, then added to from the socket. */
function useLiveLog() {
  const client = useQueryClient();
  useEffect(() => {
    const reread = rereader(client, queryKey);
    return onLiveEvent('log', ({ entries }) => {
      const known = client.getQueryData<LogEntry[]>(queryKey);
      const newest = known?.[0]?.id ?? 0;
      const fresh = entries.filter(({ id }) => id > newest);
      const hasGap = !known || (fresh.at(-1)?.id ?? 0) > newest + 1;
      if (hasGap) reread();
      else client.setQueryData(queryKey, [...fresh, ...known].slice(0, KEPT_LOG_ENTRIES));
    });
  }, [client]);
  return useQuery({ queryKey, queryFn: () => request<LogEntry[]>('GET', 'logs'), gcTime: 0 });
}

export function ServerLog({ isPaused }: { isPaused: boolean }) {
  const { data, error, refetch } = useLiveLog();
  const [level, setLevel] = useState('debug');
  const [text, setText] = useState('');
  const [shown, setShown] = useState(PAGE_SIZE);
  const wanted = text.trim().toLowerCase();
  const matches = useHeld(data, isPaused)?.filter(
    (entry) =>
      rankOf(entry.level) >= rankOf(level) && `${entry.message} ${entry.detail}`.toLowerCase().includes(wanted),
  );

  return (
    <>
      <Filters>
        <TextFilter label="Search" value={text} onChange={setText} />
        <ChoiceFilter label="Level" choices={LEVELS} value={level} onChange={setLevel} />
      </Filters>
      <LoadedList
        query={{ data: matches?.slice(0, shown), error, refetch }}
        empty="No entry matches. How much is logged is set under General."
      >
        {({ id, at, level, message, detail }) => (
          <EntryRow
            key={id}
            at={at}
            badge={<Badge tone={TONES[level]}>{level}</Badge>}
            text={message}
            detail={detail}
          />
        )}
      </LoadedList>
      {matches && matches.length > shown && (
        <Button size="small" className="w-fit" onClick={() => setShown(shown + PAGE_SIZE)}>
          Show older
        </Button>
      )}
    </>
  );
}
