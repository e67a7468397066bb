import * as z from 'zod';
import { expandEnv, type OidcSettings } from '../../config';
import { Refusal } from '../../config/refusal';

const TIMEOUT = 10_000;
const MAX_ANSWER_BYTES = 1024 * 1024;
const WELL_KNOWN = '/.well-known/openid-configuration';

/** The browser is sent to these by script, where another scheme could run code. */
const endpoint = z.url({ protocol: /^https?$/ });
const names = z.array(z.string()).optional().catch(undefined);

const metadataSchema = z.object({
  issuer: endpoint,
  authorization_endpoint: endpoint,
  token_endpoint: endpoint,
  userinfo_endpoint: endpoint,
  end_session_endpoint: endpoint.optional().catch(undefined),
  jwks_uri: endpoint.optional().catch(undefined),
  scopes_supported: names,
  claims_supported: names,
  code_challenge_methods_supported: names,
  token_endpoint_auth_methods_supported: names,
});

export type Provider = Awaited<ReturnType<typeof discover>>;

const unusable = (cause: string) => new Refusal('unavailable', cause);
const trimmed = (issuer: string) => issuer.replace(WELL_KNOWN, '').replace(/\/$/, '');

/** `fetch`, bounded in time and size. */
export async function askProvider(url: string | URL | Request, init?: RequestInit): Promise<Response> {
  const response = await fetch(url, { ...init, signal: AbortSignal.timeout(TIMEOUT) }).catch((error: Error) => {
    const cause = error.cause as NodeJS.ErrnoException | undefined;
    throw unusable(`The provider did not answer (${cause?.code ?? cause?.message ?? error.message}).`);
  });
  let size = 0;
  const bounded = new TransformStream<Uint8Array, Uint8Array>({
    transform(chunk, output) {
      size += chunk.length;
      if (size <= MAX_ANSWER_BYTES) output.enqueue(chunk);
      else output.error(unusable("The provider's answer is larger than 1 MB."));
    },
  });
  return new Response(response.body?.pipeThrough(bounded), response);
}

function authMethodFor(secret: string, offered = ['client_secret_basic']) {
  if (!secret) return 'none' as const;
  return offered.includes('client_secret_basic') ? ('client_secret_basic' as const) : ('client_secret_post' as const);
}

/** Authelia and Pocket ID name a person's groups only under this scope, and roles follow from groups. */
function addedScopesFor(oidc: OidcSettings, asked: string[], offered: string[] = []): string[] {
  const needsGroups = oidc.groups_claim === 'groups' && oidc.admin_groups.length + oidc.power_user_groups.length > 0;
  return needsGroups && offered.includes('groups') && !asked.includes('groups') ? ['groups'] : [];
}

/** What the provider publishes about itself (OpenID Connect Discovery 1.0), and how Mullion introduces itself there. */
export async function discover(oidc: OidcSettings) {
  const issuer = trimmed(expandEnv(oidc.issuer_url ?? ''));
  const url = issuer + WELL_KNOWN;
  if (!URL.canParse(url)) throw unusable('The issuer is not an address.');
  const response = await askProvider(url, { redirect: 'manual' });
  if (!response.ok) throw unusable(`${url} answered with status ${response.status}. Check the issuer.`);

  const { data: metadata, error } = metadataSchema.safeParse(await response.json().catch(() => ({})));
  if (!metadata) throw unusable(`${url} gives no usable ${error.issues[0]?.path.join('.') || 'description'}.`);
  if (trimmed(metadata.issuer) !== issuer) {
    throw unusable(`The provider calls itself ${metadata.issuer.slice(0, 200)}. Use that as the issuer.`);
  }
  const clientSecret = expandEnv(oidc.client_secret ?? '');
  const scopes = [...new Set(['openid', ...oidc.scopes.flatMap((scope) => scope.split(/\s+/))])];
  return {
    ...metadata,
    clientId: expandEnv(oidc.client_id ?? ''),
    clientSecret,
    authMethod: authMethodFor(clientSecret, metadata.token_endpoint_auth_methods_supported),
    scopes,
    addedScopes: addedScopesFor(oidc, scopes, metadata.scopes_supported),
  };
}
