import { customFetch } from 'next-auth';
import type { OIDCConfig } from 'next-auth/providers';
import { ownUrl } from '@/app/_client/urls';
import type { Claims } from '@/lib/access/signin/oidc-claims';
import { expandEnv, offersOidc, type OidcSettings } from '@/lib/config';
import { Refusal } from '@/lib/config/refusal';
import type { Call } from '../../route-wrappers';
import { browserOrigin } from '../visitor';

/** What the browser carries, sealed in a cookie of this name, while it is at the provider. */
export const FLOW = 'flow';

export interface Flow {
  returnTo: string;
  redirectUri: string;
  freshSince?: number;
  /** The provider has refused a scope, so this second try asks for none beyond the settings. */
  isScopeRetry?: boolean;
  state?: string;
}

/**
 * `max_age` obliges the provider to say when the login took place. At 0, Authelia asks for a login without end, and
 * Authentik, which heeds `prompt` only once in a session, ignores it. It must stay under the tolerance in oidc-account.ts.
 */
const FRESH_LOGIN = { prompt: 'login', max_age: '30' };

export function redirectUriFor(call: Call, { redirect_url = '' }: OidcSettings): string {
  return expandEnv(redirect_url) || new URL(ownUrl('/api/auth/oidc/callback'), browserOrigin(call)).href;
}

/** The provider in next-auth's terms. Both legs of the flow must name the same `redirectUri`. */
export async function providerFor(
  call: Call,
  { redirectUri, freshSince, isScopeRetry }: Flow,
): Promise<OIDCConfig<Claims>> {
  const { auth } = call.store.snapshot.settings;
  if (!offersOidc(auth)) throw new Refusal('invalid', 'Single sign-on is switched off.');
  const { oidc } = await call.signIn();
  const provider = await oidc.discover(auth.oidc);
  const { issuer, authorization_endpoint, clientId, clientSecret, authMethod } = provider;
  const scopes = isScopeRetry ? provider.scopes : [...provider.scopes, ...provider.addedScopes];
  const freshness = freshSince === undefined ? {} : FRESH_LOGIN;
  return {
    id: 'oidc',
    name: 'OIDC',
    type: 'oidc',
    issuer,
    clientId,
    clientSecret,
    client: { token_endpoint_auth_method: authMethod },
    checks: ['pkce', 'state', 'nonce'],
    // Makes next-auth ask for userinfo as well. It validates the ID token all the same.
    idToken: false,
    authorization: {
      url: authorization_endpoint,
      params: { scope: scopes.join(' '), redirect_uri: redirectUri, ...freshness },
    },
    profile: ({ sub }) => ({ id: String(sub) }),
    [customFetch](url, init) {
      if (init?.body instanceof URLSearchParams) init.body.set('redirect_uri', redirectUri);
      return oidc.ask(url, init);
    },
  };
}
