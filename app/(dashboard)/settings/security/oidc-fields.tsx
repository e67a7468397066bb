import { useMutation } from '@tanstack/react-query';
import { CircleAlert, CircleCheck } from 'lucide-react';
import { accessApi } from '@/app/_account/api';
import { ownUrl } from '@/app/_client/urls';
import { Button } from '@/app/_ui/button';
import { CopyBox } from '@/app/_ui/copy-box';
import { Disclosure } from '@/app/_ui/disclosure';
import { SwitchField, TextField } from '@/app/_ui/form/fields';
import { ListField } from '@/app/_ui/form/row-fields';
import { Notice } from '@/app/_ui/notice';
import { useAuthValues } from './values';

function ConnectionTest() {
  const { oidc } = useAuthValues();
  const test = useMutation({ mutationFn: accessApi.testOidc });
  return (
    <div aria-live="polite" className="grid gap-3">
      <Button className="w-fit" busy={test.isPending} onClick={() => test.mutate(oidc)}>
        Test connection
      </Button>
      {test.error && <Notice tone="danger">{test.error.message}</Notice>}
      {test.data && (
        <ul aria-label="Test results" className="grid gap-1.5 text-xs wrap-anywhere">
          {test.data.findings.map(({ ok, text }) => (
            <li key={text} className="flex gap-2">
              {ok ? (
                <CircleCheck role="img" aria-label="Passed" className="text-accent" />
              ) : (
                <CircleAlert role="img" aria-label="Failed" className="text-danger" />
              )}
              {text}
            </li>
          ))}
        </ul>
      )}
    </div>
  );
}

export function OidcFields() {
  const { redirect_url, scopes } = useAuthValues().oidc;
  const callback = location.origin + ownUrl('/api/auth/oidc/callback');
  return (
    <>
      <CopyBox
        label="Redirect address"
        text={redirect_url || callback}
        hint="Give this to the provider when you register Mullion there."
      />
      <TextField
        name="auth.oidc.issuer_url"
        label="Issuer address"
        placeholder="https://auth.example.com"
        inputMode="url"
        autoCapitalize="none"
      />
      <div className="grid grid-cols-1 gap-4 sm:grid-cols-2">
        <TextField name="auth.oidc.client_id" label="Client ID" autoCapitalize="none" />
        <TextField name="auth.oidc.client_secret" label="Client secret" type="password" autoComplete="new-password" />
      </div>
      <ConnectionTest />
      <ListField
        name="auth.oidc.admin_groups"
        label="Admin groups"
        noun="admin group"
        placeholder="admins"
        hint="Members of these groups at the provider are admins here."
      />
      <SwitchField
        name="auth.oidc.allow_password"
        label="Keep password sign-in too"
        hint="Switch it off only once you have signed in through the provider as an admin."
      />
      <Disclosure title="Scopes and claims" summary={scopes.join(' ')}>
        <ListField
          name="auth.oidc.scopes"
          label="Scopes"
          noun="scope"
          hint="Once a group decides a role, the scope groups is added where the provider offers it."
        />
        <ListField name="auth.oidc.power_user_groups" label="Power user groups" noun="power user group" />
        <div className="grid grid-cols-1 gap-4 sm:grid-cols-2">
          <TextField name="auth.oidc.username_claim" label="Username claim" />
          <TextField name="auth.oidc.groups_claim" label="Groups claim" />
          <TextField name="auth.oidc.email_claim" label="E-mail claim" />
          <TextField name="auth.oidc.display_name_claim" label="Display name claim" />
        </div>
        <TextField
          name="auth.oidc.redirect_url"
          label="Fixed redirect address"
          inputMode="url"
          hint="Leave it empty to follow whichever host name the browser uses."
        />
      </Disclosure>
    </>
  );
}
