import { Fingerprint, KeyRound, LockOpen, Waypoints } from 'lucide-react';
import { useWatch } from 'react-hook-form';
import { FirstAdminFields, useFirstAdmin } from '@/app/_account/first-admin';
import { api } from '@/app/_client/api';
import { useIdentity, useSave, useSettings } from '@/app/_client/queries';
import { Form, FormFooter } from '@/app/_ui/form/form';
import { CardsField } from '@/app/_ui/form/choice-fields';
import { useStoredForm } from '@/app/_ui/form/use-stored-form';
import { Notice } from '@/app/_ui/notice';
import { Card } from '@/app/_ui/page-parts';
import { toast } from '@/app/_ui/toast';
import type { PublicUser } from '@/lib/config';
import { ForwardAuthFields } from './forward-auth-fields';
import { NetworkFields } from './network-fields';
import { OidcFields } from './oidc-fields';
import { changesOf, needsFirstAdmin, valuesOf, type SecurityValues } from './values';

const METHODS = [
  {
    value: 'builtin',
    label: 'Passwords',
    icon: KeyRound,
    about: 'Accounts kept here, with passkeys and two-step sign-in.',
  },
  {
    value: 'oidc',
    label: 'OpenID Connect',
    icon: Fingerprint,
    about: 'Sign in at Authelia, Authentik, Keycloak or the like.',
  },
  {
    value: 'forward_auth',
    label: 'Forward auth',
    icon: Waypoints,
    about: 'A proxy in front signs people in and names them.',
  },
  { value: 'none', label: 'No sign-in', icon: LockOpen, about: 'Everyone who can reach Mullion is an admin.' },
];

export function SignInForm({ users }: { users: PublicUser[] }) {
  const { auth: stored } = useSettings();
  const { via } = useIdentity();
  const save = useSave();
  const form = useStoredForm(valuesOf(stored));
  const chosen = useWatch({ control: form.control, name: 'auth' });
  const firstAdmin = useFirstAdmin();

  async function submit({ auth, ...admin }: SecurityValues) {
    if (needsFirstAdmin(auth, users)) await firstAdmin.create(admin);
    const update = () => api.settings.update({ auth: changesOf(auth, stored) });
    const needsSession = via !== 'session' && (auth.method === 'builtin' || auth.method === 'oidc');
    if (!needsSession) return save(update()).then(() => toast.success('Saved'));
    await firstAdmin.signInAfter(update);
  }

  return (
    <Form form={form} onSubmit={submit}>
      <Card>
        <CardsField name="auth.method" label="How people sign in" cards={METHODS} />
        {chosen.method === 'none' && (
          <Notice tone="warning">
            Anyone who can reach this address can open every app and change these settings.
          </Notice>
        )}
        {chosen.method === 'oidc' && <OidcFields />}
        {chosen.method === 'forward_auth' && <ForwardAuthFields />}
        {needsFirstAdmin(chosen, users) && <FirstAdminFields />}
        <NetworkFields />
        <FormFooter action="Save" />
      </Card>
    </Form>
  );
}
