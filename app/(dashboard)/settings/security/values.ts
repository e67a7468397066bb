import { useWatch } from 'react-hook-form';
import { hasPasswordAdmin } from '@/app/_account/first-admin';
import type { AuthSettings, PublicUser } from '@/lib/config';

/** The settings as the form holds them, and the first admin's fields beside them. */
export function valuesOf({ method, oidc, logout_url = '', ...auth }: AuthSettings) {
  const {
    headers,
    forward_auth_admin_groups,
    trusted_proxies,
    trusted_networks,
    guest_hosts,
    verify_hosts,
    session_max_age,
    session_max_life = '',
    require_second_step,
  } = auth;
  // `builtin` with OIDC enabled is another way to write `oidc` with passwords allowed. The form knows only the second.
  const offersBoth = method === 'builtin' && oidc.enabled;
  return {
    username: '',
    password: '',
    repeated: '',
    auth: {
      method: offersBoth ? 'oidc' : method,
      oidc: {
        issuer_url: '',
        client_id: '',
        client_secret: '',
        redirect_url: '',
        ...oidc,
        enabled: false,
        // Until an admin has come in by OIDC, passwords are the only way back.
        allow_password: method !== 'oidc' || oidc.allow_password,
      },
      headers,
      logout_url,
      forward_auth_admin_groups,
      trusted_proxies,
      trusted_networks,
      guest_hosts,
      verify_hosts,
      session_max_age,
      session_max_life,
      require_second_step,
    },
  };
}

export type SecurityValues = ReturnType<typeof valuesOf>;
type AuthValues = SecurityValues['auth'];

export const useAuthValues = () => useWatch<SecurityValues, 'auth'>({ name: 'auth' });

/** Leaves out the fields of the methods that are not chosen, since an error in one could not be seen. */
export function changesOf(
  { oidc, headers, forward_auth_admin_groups, logout_url, ...common }: AuthValues,
  stored: AuthSettings,
) {
  if (common.method === 'oidc') return { ...common, oidc };
  const withoutOidc = { ...common, oidc: { ...stored.oidc, enabled: false } };
  return common.method === 'forward_auth'
    ? { ...withoutOidc, headers, forward_auth_admin_groups, logout_url }
    : withoutOidc;
}

/** Would these settings ask for a password that no admin has? */
export function needsFirstAdmin({ method, oidc }: AuthValues, users: PublicUser[]): boolean {
  const takesPasswords = method === 'builtin' || (method === 'oidc' && oidc.allow_password);
  return takesPasswords && !hasPasswordAdmin(users);
}
