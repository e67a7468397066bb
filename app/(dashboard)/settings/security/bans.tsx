import { keepPreviousData, useMutation, useQuery } from '@tanstack/react-query';
import { ShieldBan } from 'lucide-react';
import { useState } from 'react';
import { useSave, useSettings } from '@/app/_client/queries';
import { request } from '@/app/_client/request';
import { countOf, lineOf, shortTime } from '@/app/_client/text';
import { Badge } from '@/app/_ui/badge';
import { Button } from '@/app/_ui/button';
import { Input } from '@/app/_ui/input';
import { ListRow } from '@/app/_ui/list';
import { LoadedList } from '@/app/_ui/loaded';
import { Notice } from '@/app/_ui/notice';
import { Section } from '@/app/_ui/page-parts';
import { toast } from '@/app/_ui/toast';
import type { BanSummary, CrowdSecStatus, ListedBan } from '@/lib/config/api/bans';
import { BanSettings } from './ban-settings';

const MOST_SHOWN = 20;
const READ_EVERY_MS = 3000;
const SCOPES = { relayed: 'Sign-in only', linked: 'Links only' };

function CrowdSecNotice({ decisions, read_at, problem }: CrowdSecStatus) {
  const held = countOf(decisions, 'decision');
  if (!problem) return <Notice>{read_at ? `CrowdSec is connected, with ${held}.` : 'Asking CrowdSec…'}</Notice>;
  return (
    <Notice tone="warning">
      CrowdSec cannot be read. {problem} Requests go on
      {read_at && decisions > 0 && `, except under the ${held} known on ${shortTime(read_at)}`}.
    </Notice>
  );
}

function BanRow({ address, until, reason, scope }: ListedBan) {
  const save = useSave();
  const lift = useMutation({
    mutationFn: () => save(request('DELETE', `bans/${address.replace('/64', '')}`)),
    onError: ({ message }) => toast.error(message),
  });
  return (
    <ListRow
      icon={<ShieldBan className="text-muted mx-2.5" />}
      title={address}
      detail={lineOf(`until ${shortTime(until)}`, reason)}
    >
      {scope !== 'all' && <Badge>{SCOPES[scope]}</Badge>}
      <Button
        size="small"
        aria-label={`Lift the ban on ${address}`}
        busy={lift.isPending}
        onClick={() => lift.mutate()}
      >
        Lift
      </Button>
    </ListRow>
  );
}

export function Bans() {
  const { enabled } = useSettings().auth.bans;
  const [text, setText] = useState('');
  const bans = useQuery({
    queryKey: ['bans', text],
    queryFn: () => request<ListedBan[]>('GET', `bans?limit=${MOST_SHOWN}&text=${encodeURIComponent(text)}`),
    placeholderData: keepPreviousData,
    refetchInterval: READ_EVERY_MS,
  });
  const { data: summary } = useQuery({
    queryKey: ['ban summary'],
    queryFn: () => request<BanSummary>('GET', 'bans/summary'),
    refetchInterval: READ_EVERY_MS,
  });
  const count = summary?.bans ?? 0;
  const nobody = enabled
    ? 'Mullion has banned nobody. Addresses that keep failing to sign in appear here.'
    : 'Bans are off.';

  return (
    <Section title="Bans" action={<BanSettings />}>
      <div className="grid grid-cols-1 gap-2.5">
        {summary?.crowdsec && <CrowdSecNotice {...summary.crowdsec} />}
        {(count > MOST_SHOWN || text) && (
          <Input
            type="search"
            aria-label="Find a banned address"
            placeholder={`Find an address among ${countOf(count, 'ban')}`}
            maxLength={64}
            value={text}
            onChange={({ target }) => setText(target.value)}
          />
        )}
        <LoadedList query={bans} empty={text ? 'No ban matches that.' : nobody}>
          {(ban) => <BanRow key={`${ban.address} ${ban.scope}`} {...ban} />}
        </LoadedList>
        {bans.data?.some(({ scope }) => scope === 'relayed') && (
          <Notice>
            A ban on sign-in only is for an address that may stand for many visitors. If it is a proxy of yours, add it
            to the trusted proxies.
          </Notice>
        )}
      </div>
    </Section>
  );
}
