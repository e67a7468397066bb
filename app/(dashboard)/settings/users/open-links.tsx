import { useMutation } from '@tanstack/react-query';
import { Link2, Plus } from 'lucide-react';
import { accessApi } from '@/app/_account/api';
import { useSave } from '@/app/_client/queries';
import { lineOf, ROLE_NAMES, shortTime } from '@/app/_client/text';
import { useRead } from '@/app/_client/use-read';
import { Button } from '@/app/_ui/button';
import { ListRow } from '@/app/_ui/list';
import { LoadedList } from '@/app/_ui/loaded';
import { Section } from '@/app/_ui/page-parts';
import { toast } from '@/app/_ui/toast';
import type { Link } from '@/lib/config/entities/link';

function LinkRow({ id, kind, note, username, role, groups, created_by, expires_at }: Link) {
  const save = useSave();
  const revoke = useMutation({
    mutationFn: () => save(accessApi.links.revoke(id)),
    onError: ({ message }) => toast.error(message),
  });
  const title = kind === 'reset' ? `New password for ${username}` : lineOf('Invitation', note ?? username);
  const grants = kind === 'invitation' && lineOf(ROLE_NAMES[role], groups.join(', '));
  return (
    <ListRow
      icon={<Link2 className="text-muted mx-2.5" />}
      title={title}
      detail={lineOf(grants, `from ${created_by}`, `until ${shortTime(expires_at)}`)}
    >
      <Button size="small" aria-label={`Revoke ${title}`} busy={revoke.isPending} onClick={() => revoke.mutate()}>
        Revoke
      </Button>
    </ListRow>
  );
}

export function OpenLinks({ onInvite }: { onInvite: () => void }) {
  const invite = (
    <Button size="small" onClick={onInvite}>
      <Plus /> Invite
    </Button>
  );
  return (
    <Section title="Invitations and reset links" action={invite}>
      <LoadedList
        query={useRead('links', accessApi.links.list)}
        empty="With an invitation, someone chooses their own name and password or passkey."
      >
        {(link) => <LinkRow key={link.id} {...link} />}
      </LoadedList>
    </Section>
  );
}
