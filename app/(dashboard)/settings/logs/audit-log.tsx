import { keepPreviousData, useInfiniteQuery, useQueryClient } from '@tanstack/react-query';
import { useEffect, useState } from 'react';
import { onLiveEvent } from '@/app/_client/live-events';
import { request } from '@/app/_client/request';
import { lineOf } from '@/app/_client/text';
import { Badge } from '@/app/_ui/badge';
import { Button } from '@/app/_ui/button';
import { LoadedList } from '@/app/_ui/loaded';
import type { AuditEntry } from '@/lib/config';
import { ChoiceFilter, EntryRow, Filters, PAGE_SIZE, TextFilter } from './parts';
import { rereader } from './rereader';

/** By what an event's name begins with. */
const KINDS = {
  '': 'Every event',
  signin: 'Sign-ins',
  'signin.failed': 'Failed sign-ins',
  signout: 'Sign-outs',
  access: 'Refused access',
  settings: 'Changed settings',
  account: 'Changed accounts',
  password: 'Password resets',
  proof: 'Failed confirmations',
  session: 'Revoked sessions',
  action: 'Actions',
  config: 'Imports',
  backup: 'Backups and restores',
  log: 'Downloads of log files',
  setup: 'Setup',
};

const isTrouble = (event: string) => /\.(failed|refused|limited)$/.test(event);

function useAudit(filters: Record<string, string>, isPaused: boolean) {
  const client = useQueryClient();
  useEffect(() => {
    if (isPaused) return;
    const refresh = rereader(client, ['audit']);
    refresh();
    return onLiveEvent('audit', refresh);
  }, [client, isPaused]);

  return useInfiniteQuery({
    queryKey: ['audit', filters],
    queryFn: ({ pageParam }) =>
      request<AuditEntry[]>(
        'GET',
        `audit?${new URLSearchParams({ ...filters, limit: `${PAGE_SIZE}`, before: pageParam })}`,
      ),
    initialPageParam: '',
    getNextPageParam: (page) => page[PAGE_SIZE - 1]?.id.toString(),
    select: ({ pages }) => pages.flat(),
    placeholderData: keepPreviousData,
    // A static query still reads new filters and older pages, but is never refreshed.
    staleTime: isPaused ? 'static' : 0,
    gcTime: 0,
  });
}

export function AuditLog({ isPaused }: { isPaused: boolean }) {
  const [text, setText] = useState('');
  const [event, setEvent] = useState('');
  const [actor, setActor] = useState('');
  const query = useAudit({ text, event, actor }, isPaused);

  return (
    <>
      <Filters>
        <TextFilter label="Search" value={text} onChange={setText} />
        <ChoiceFilter label="Kind of event" choices={KINDS} value={event} onChange={setEvent} />
        <TextFilter label="User" value={actor} onChange={setActor} />
      </Filters>
      <LoadedList query={query} empty="No entry matches. Sign-ins, refusals and changes to settings are listed here.">
        {({ id, at, event, actor, address, target, detail }) => (
          <EntryRow
            key={id}
            at={at}
            badge={<Badge tone={isTrouble(event) ? 'warning' : 'neutral'}>{event}</Badge>}
            text={lineOf(actor, target)}
            detail={lineOf(address, detail)}
          />
        )}
      </LoadedList>
      {query.hasNextPage && (
        <Button
          size="small"
          className="w-fit"
          busy={query.isFetchingNextPage}
          onClick={() => void query.fetchNextPage()}
        >
          Show older
        </Button>
      )}
    </>
  );
}
