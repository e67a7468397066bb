import { useMutation } from '@tanstack/react-query';
import { accessApi } from '@/app/_account/api';
import { describePending } from '@/app/_account/pending';
import type { Changes } from '@/app/_client/api';
import { useSave } from '@/app/_client/queries';
import { Button } from '@/app/_ui/button';
import { List } from '@/app/_ui/list';
import { Notice } from '@/app/_ui/notice';
import { Section } from '@/app/_ui/page-parts';
import type { PublicUser } from '@/lib/config';

interface RequestProps {
  username: string;
  pending: NonNullable<PublicUser['pending']>;
  others: PublicUser[];
}

/** Confirming sends the values on screen, so that nothing typed since then is confirmed unseen. */
function Request({ username, pending, others }: RequestProps) {
  const save = useSave();
  const { mutate, isPending, variables, error } = useMutation({
    mutationFn: (changes: Changes<PublicUser>) => save(accessApi.users.update(username, changes)),
  });
  const isDeclining = variables?.pending === null;
  const holder = others.find(({ email }) => email && email.toLowerCase() === pending.email?.toLowerCase());
  return (
    <li className="grid gap-2 p-3">
      <div className="flex flex-wrap items-center justify-end gap-2">
        <p className="min-w-0 grow basis-64 wrap-anywhere">
          <span className="font-medium">{username}</span> asks for {describePending(pending)}.
        </p>
        <Button
          aria-label={`Decline for ${username}`}
          busy={isPending && isDeclining}
          onClick={() => mutate({ pending: null })}
        >
          Decline
        </Button>
        <Button aria-label={`Confirm for ${username}`} busy={isPending && !isDeclining} onClick={() => mutate(pending)}>
          Confirm
        </Button>
      </div>
      {holder && (
        <Notice tone="warning">That is the address of {holder.username}. An app may take one for the other.</Notice>
      )}
      {error && <Notice tone="danger">{error.message}</Notice>}
    </li>
  );
}

function ChosenName({ username }: { username: string }) {
  const save = useSave();
  const { mutate, isPending, error } = useMutation({
    mutationFn: () => save(accessApi.users.update(username, { name_unconfirmed: false })),
  });
  return (
    <li className="grid gap-2 p-3">
      <div className="flex flex-wrap items-center justify-end gap-2">
        <p className="min-w-0 grow basis-64 wrap-anywhere">
          <span className="font-medium">{username}</span> chose that name when they joined. Apps may take it for an
          account of their own, so they are told it only once you confirm it.
        </p>
        <Button aria-label={`Confirm the name ${username}`} busy={isPending} onClick={() => mutate()}>
          Confirm
        </Button>
      </div>
      {error && <Notice tone="danger">{error.message}</Notice>}
    </li>
  );
}

export function PendingProfiles({ users }: { users: PublicUser[] }) {
  if (!users.some(({ pending, name_unconfirmed }) => pending ?? name_unconfirmed)) return null;
  return (
    <Section title="Waiting for confirmation">
      <List>
        {users.map(
          ({ username, name_unconfirmed }) => name_unconfirmed && <ChosenName key={username} username={username} />,
        )}
        {users.map(
          ({ username, pending }) =>
            pending && (
              <Request
                key={username}
                username={username}
                pending={pending}
                others={users.filter((other) => other.username !== username)}
              />
            ),
        )}
      </List>
    </Section>
  );
}
