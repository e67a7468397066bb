import { Disclosure } from '@/app/_ui/disclosure';
import { TextField } from '@/app/_ui/form/fields';
import { ListField } from '@/app/_ui/form/row-fields';
import { TrustedProxiesField } from './network-fields';
import { useAuthValues } from './values';

export function ForwardAuthFields() {
  return (
    <>
      <TrustedProxiesField />
      <ListField
        name="auth.forward_auth_admin_groups"
        label="Admin groups"
        noun="admin group"
        placeholder="admins"
        hint="To save this, be in one of them and have this page open through the proxy."
      />
      <TextField
        name="auth.logout_url"
        label="Sign-out address"
        placeholder="https://auth.example.com/logout"
        inputMode="url"
        hint="Where signing out leads. Without it, the proxy signs people straight back in."
      />
      <Disclosure title="Headers" summary={useAuthValues().headers.user}>
        <TextField name="auth.headers.user" label="Username header" />
        <TextField
          name="auth.headers.groups"
          label="Groups header"
          hint="If the proxy sends no groups, as with Tailscale, repeat the username header. Usernames then work as groups."
        />
        <TextField name="auth.headers.email" label="E-mail header" />
        <TextField name="auth.headers.name" label="Display name header" />
      </Disclosure>
    </>
  );
}
