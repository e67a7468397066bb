'use client';

import { Link2, ShieldOff, Users } from 'lucide-react';
import Link from 'next/link';
import { useState } from 'react';
import { accessApi, type MadeLink } from '@/app/_account/api';
import { useUsers } from '@/app/_account/queries';
import { SessionList } from '@/app/_account/session-list';
import { useSave, useSettings } from '@/app/_client/queries';
import { countOf, lineOf, ROLE_NAMES, nameOf } from '@/app/_client/text';
import { AppIcon } from '@/app/_ui/app-icon';
import { Badge } from '@/app/_ui/badge';
import { Confirm } from '@/app/_ui/confirm';
import { EmptyState } from '@/app/_ui/empty-state';
import { List, ListRow } from '@/app/_ui/list';
import { Loaded } from '@/app/_ui/loaded';
import { Menu, type MenuItem } from '@/app/_ui/menu';
import { Notice } from '@/app/_ui/notice';
import { Page } from '@/app/_ui/page-parts';
import type { PublicUser } from '@/lib/config';
import { AddButton } from '../add-button';
import { ConfirmDelete } from '../confirm-delete';
import { useEditor } from '../use-editor';
import { LinkDialog, MadeLinkDialog } from './link-dialogs';
import { OpenLinks } from './open-links';
import { PendingProfiles } from './pending-profiles';
import { UserDialog } from './user-dialog';

const KINDS = { password: 'Password', oidc: 'OpenID Connect', system: 'System account' };

interface UserRowProps {
  user: PublicUser;
  menu: MenuItem[];
  onEdit: () => void;
  /** Absent where passwords are not in use. */
  onResetLink?: () => void;
}

function UserRow({ user, menu, onEdit, onResetLink }: UserRowProps) {
  const save = useSave();
  const [resetting, setResetting] = useState(false);
  const more = [
    onResetLink && user.kind === 'password' && { label: 'Make a reset link', icon: Link2, onSelect: onResetLink },
    (user.totp || user.passkeys) && { label: 'Reset two-step', icon: ShieldOff, onSelect: () => setResetting(true) },
  ].flatMap((item) => item || []);
  return (
    <ListRow
      icon={<AppIcon of={{ name: nameOf(user) }} />}
      title={user.username}
      detail={lineOf(
        user.display_name,
        !user.passwordless && KINDS[user.kind],
        user.passkeys ? countOf(user.passkeys, 'passkey') : null,
        user.totp && 'Two-step',
        user.groups.join(', '),
      )}
      onEdit={onEdit}
    >
      <Badge tone={user.role === 'admin' ? 'accent' : 'neutral'}>{ROLE_NAMES[user.role]}</Badge>
      <Menu label={`Actions for ${user.username}`} items={menu.toSpliced(-1, 0, ...more)} />
      {resetting && (
        <Confirm
          title={`Reset two-step sign-in for ${user.username}?`}
          action="Reset"
          onConfirm={() => save(accessApi.users.update(user.username, { totp: false, passkeys: 0 }))}
          onClose={() => setResetting(false)}
        >
          Their codes and passkeys stop working. Their password alone will sign them in, until they set it up again.
        </Confirm>
      )}
    </ListRow>
  );
}

export default function UsersPage() {
  const { method, oidc } = useSettings().auth;
  const hasPasswords = method === 'builtin' || (method === 'oidc' && oidc.allow_password);
  const [linking, setLinking] = useState<{ resets?: string }>();
  const [made, setMade] = useState<MadeLink>();
  const hasSessions = method === 'builtin' || method === 'oidc';
  const { task, add, edit, close, menuFor } = useEditor<PublicUser>();
  const query = useUsers();

  return (
    <Page title="Users" description="Who can sign in, and as what." action={<AddButton noun="user" onClick={add} />}>
      {!hasSessions && (
        <Notice tone="warning">
          {method === 'none' ? 'Sign-in is off' : 'The proxy in front signs people in'}, so accounts here are not in
          use. Choose the method under{' '}
          <Link href="/settings/security" className="underline">
            Security
          </Link>
          .
        </Notice>
      )}
      <Loaded query={query}>
        {(users) =>
          users.length === 0 ? (
            <EmptyState icon={<Users />} title="No users yet">
              Add one for each person, then choose in an app’s settings who may open it.
            </EmptyState>
          ) : (
            <List>
              {users.map((user) => (
                <UserRow
                  key={user.username}
                  user={user}
                  menu={menuFor(user)}
                  onEdit={() => edit(user)}
                  onResetLink={hasPasswords ? () => setLinking({ resets: user.username }) : undefined}
                />
              ))}
            </List>
          )
        }
      </Loaded>
      <PendingProfiles users={query.data ?? []} />
      {hasPasswords && <OpenLinks onInvite={() => setLinking({})} />}
      {linking && <LinkDialog {...linking} onMade={setMade} onClose={() => setLinking(undefined)} />}
      {made && !linking && <MadeLinkDialog link={made} onClose={() => setMade(undefined)} />}
      {hasSessions && <SessionList whose="all" />}
      {task?.kind === 'form' && <UserDialog user={task.item} onClose={close} />}
      {task?.kind === 'delete' && (
        <ConfirmDelete
          name={task.item.username}
          remove={() => accessApi.users.remove(task.item.username)}
          onClose={close}
        >
          They are signed out everywhere at once.
          {task.item.kind === 'oidc' && ' To keep them from coming back, remove them at the provider too.'}
          {task.item.kind === 'system' && ' To keep them from coming back, lock their account on the server too.'}
        </ConfirmDelete>
      )}
    </Page>
  );
}
