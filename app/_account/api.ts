import { collection } from '@/app/_client/api';
import { request } from '@/app/_client/request';
import type { ApiKey, OidcSettings, PublicUser } from '@/lib/config';
import type { AppPassword, Passkey } from '@/lib/config/entities/credentials';
import type { Link, LinkOrder } from '@/lib/config/entities/link';

export type Account = PublicUser & { recovery_codes_left: number };

export interface ListedSession {
  id: string;
  username: string;
  address: string;
  user_agent: string;
  seen_at: string;
  current: boolean;
}

export interface TotpOffer {
  secret: string;
  uri: string;
  /** An image, as a data URL. */
  qr: string;
}

export type ListedPasskey = Pick<Passkey, 'id' | 'name' | 'origin' | 'created_at' | 'used_at'>;
export type ListedAppPassword = Pick<AppPassword, 'id' | 'name' | 'sites' | 'created_at'>;
export type MadeLink = Link & { url: string; qr: string };

interface OidcReport {
  ok: boolean;
  findings: { ok: boolean; text: string }[];
}

/** Apart from the workspace's calls, so that none of it is in the first load. */
export const accessApi = {
  account: {
    read: () => request<Account>('GET', 'account'),
    update: (profile: Pick<Account, 'display_name' | 'email'>) => request('PATCH', 'account', profile),
    setPassword: (password: string) => request('POST', 'account/password', { password }),
    prove: (password: string) => request('POST', 'account/proof', { password }),
    giveCode: (code: string) => request('POST', 'account/second-step', { code }),
  },
  passkeys: {
    list: () => request<ListedPasskey[]>('GET', 'account/passkeys'),
    rename: (id: string, name: string) => request('PATCH', `account/passkeys/${id}`, { name }),
    remove: (id: string) => request('DELETE', `account/passkeys/${id}`),
  },
  appPasswords: {
    list: () => request<{ passwords: ListedAppPassword[]; sites: string[] }>('GET', 'account/app-passwords'),
    create: (order: Pick<AppPassword, 'name' | 'sites'>) =>
      request<{ password: string }>('POST', 'account/app-passwords', order),
    revoke: (id: string) => request('DELETE', `account/app-passwords/${id}`),
  },
  links: {
    list: () => request<Link[]>('GET', 'links'),
    create: (order: Partial<LinkOrder>) => request<MadeLink>('POST', 'links', order),
    revoke: (id: number) => request('DELETE', `links/${id}`),
  },
  totp: {
    offer: () => request<TotpOffer>('POST', 'account/totp', {}),
    enable: (code: string) => request<{ recovery_codes: string[] }>('PUT', 'account/totp', { code }),
    disable: () => request('DELETE', 'account/totp'),
  },
  sessions: {
    mine: () => request<ListedSession[]>('GET', 'sessions'),
    all: () => request<ListedSession[]>('GET', 'sessions?all'),
    revoke: (id: string) => request('DELETE', `sessions/${encodeURIComponent(id)}`),
  },
  users: collection<PublicUser, PublicUser & { password: string }>('users', 'username'),
  keys: {
    list: () => request<ApiKey[]>('GET', 'keys'),
    create: (name: string) => request<{ key: string }>('POST', 'keys', { name }),
    revoke: (id: number) => request('DELETE', `keys/${id}`),
  },
  testOidc: (oidc: OidcSettings) => request<OidcReport>('POST', 'settings/oidc-test', oidc),
};
