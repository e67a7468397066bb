import type { OidcSettings } from '../../config';
import { isRefusal } from '../../config/refusal';
import { askProvider, discover, type Provider } from './oidc-provider';

interface Finding {
  ok: boolean;
  text: string;
}

const good = (text: string): Finding => ({ ok: true, text });
const bad = (text: string): Finding => ({ ok: false, text });

/** Offers a code that was never issued. A provider that knows the client complains of the code alone (RFC 6749, 5.2). */
async function checkClient({ token_endpoint, clientId, clientSecret, authMethod }: Provider, redirect_uri: string) {
  const unused = 'mullion-connection-test'.padEnd(43, '-');
  const body = new URLSearchParams({
    grant_type: 'authorization_code',
    code: unused,
    code_verifier: unused,
    redirect_uri,
  });
  const headers = new Headers();
  if (authMethod === 'client_secret_basic') {
    headers.set('authorization', `Basic ${btoa([clientId, clientSecret].map(encodeURIComponent).join(':'))}`);
  } else {
    body.set('client_id', clientId);
    if (clientSecret) body.set('client_secret', clientSecret);
  }
  const response = await askProvider(token_endpoint, { method: 'POST', headers, body, redirect: 'manual' });
  const answer = await response.text().catch(() => '');
  if (response.status === 401 || /(invalid|unauthorized)_client/.test(answer)) {
    // Authentik gives the same answer to a redirect address that is not registered.
    return bad(`The provider rejects the client ID or secret, or does not know the redirect address ${redirect_uri}.`);
  }
  if (response.status === 400) return good('The provider has no objection to the client ID and secret.');
  return bad(`The provider's token endpoint answered with status ${response.status}.`);
}

function checkFeatures({ scopes, scopes_supported, ...provider }: Provider): Finding[] {
  const unknown = scopes.filter((scope) => scopes_supported?.includes(scope) === false);
  return [
    provider.code_challenge_methods_supported?.includes('S256')
      ? good('It supports PKCE.')
      : good('It does not announce PKCE, which Mullion sends all the same.'),
    provider.end_session_endpoint
      ? good('Signing out of Mullion goes on to the provider, which decides whether its own session ends.')
      : good('It has no sign-out address. Set a logout URL to sign out there too.'),
    ...(provider.claims_supported?.includes('auth_time') === false
      ? [
          good(
            'It does not list the claim auth_time. Without that, only an admin with a password can change users, keys and sign-in.',
          ),
        ]
      : []),
    ...(unknown.length > 0 ? [good(`It does not list these scopes, and may refuse them: ${unknown.join(', ')}.`)] : []),
  ];
}

/** All that can be learnt about the settings without a person logging in. */
export async function checkProvider(oidc: OidcSettings, redirectUri: string) {
  const findings: Finding[] = [];
  try {
    const provider = await discover(oidc);
    findings.push(good(`Found the provider ${provider.issuer}.`));
    findings.push(provider.clientId ? await checkClient(provider, redirectUri) : bad('There is no client ID.'));
    findings.push(...checkFeatures(provider));
  } catch (error) {
    if (!isRefusal(error)) throw error;
    findings.push(bad(error.message));
  }
  return { ok: findings.every(({ ok }) => ok), findings };
}
