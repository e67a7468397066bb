import { useRef } from 'react';
import { useSave } from '@/app/_client/queries';
import { leaveAfter, signInWithPassword } from '@/app/_client/session';
import { Notice } from '@/app/_ui/notice';
import type { PublicUser } from '@/lib/config';
import { accessApi } from './api';
import { checkRepeated, NewPasswordField, RepeatPasswordField, UsernameField } from './person-fields';

export const hasPasswordAdmin = (users: PublicUser[]) =>
  users.some(({ role, kind }) => role === 'admin' && kind !== 'oidc');

export function FirstAdminFields() {
  return (
    <>
      <Notice>No admin has a password yet. Choose your own name and password, and saving makes that account.</Notice>
      <UsernameField />
      <div className="grid grid-cols-1 gap-4 sm:grid-cols-2">
        <NewPasswordField />
        <RepeatPasswordField />
      </div>
    </>
  );
}

/** The two halves of turning sign-in on without being locked out. */
export function useFirstAdmin() {
  const save = useSave();
  // Kept for the next try, should the server take the admin and then refuse the settings.
  const created = useRef<{ username: string; password: string }>(null);

  async function create({ username, password, repeated }: Record<'username' | 'password' | 'repeated', string>) {
    checkRepeated({ password, repeated });
    await save(accessApi.users.create({ username, password, role: 'admin' }));
    created.current = { username, password };
  }

  /** With no new admin to sign in as, the reload leads through the sign-in page and back here. */
  const signInAfter = (turnOn: () => Promise<unknown>) =>
    leaveAfter(async () => {
      await turnOn();
      if (created.current) await signInWithPassword(created.current.username, created.current.password);
      location.reload();
    });

  return { create, signInAfter };
}
