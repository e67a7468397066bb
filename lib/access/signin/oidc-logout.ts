/** The provider tells of a logout. https://openid.net/specs/openid-connect-backchannel-1_0.html#Validation */
import { LRUCache } from 'lru-cache';
import * as z from 'zod';
import { offersOidc, type OidcSettings } from '../../config';
import { isRefusal, Refusal } from '../../config/refusal';
import type { Session } from '../sessions';
import type { Context } from './context';
import { askProvider, discover } from './oidc-provider';

const OLDEST_SECONDS = 10 * 60;
const CLOCK_TOLERANCE_SECONDS = 60;

const claimsSchema = z
  .object({
    iss: z.string(),
    jti: z.string().max(500),
    sub: z.string().optional(),
    sid: z.string().optional(),
    events: z.object({ 'http://schemas.openid.net/event/backchannel-logout': z.looseObject({}) }),
    // An ID token has one, and must not pass for this.
    nonce: z.undefined().optional(),
  })
  .refine(({ sub, sid }) => sub ?? sid);

async function verifierFor(oidc: OidcSettings) {
  const [jose, { issuer, jwks_uri, clientId, clientSecret }] = await Promise.all([import('jose'), discover(oidc)]);
  const published = jwks_uri && jose.createRemoteJWKSet(new URL(jwks_uri), { [jose.customFetch]: askProvider });
  const terms = { issuer, audience: clientId, maxTokenAge: OLDEST_SECONDS, clockTolerance: CLOCK_TOLERANCE_SECONDS };

  return async (token: string) => {
    // A provider that has no key pair signs with the client's secret.
    const isShared = jose.decodeProtectedHeader(token).alg?.startsWith('HS');
    const keys = isShared ? clientSecret && (() => Buffer.from(clientSecret)) : published;
    if (!keys) throw new Error('there is no key to check it with');
    return claimsSchema.parse((await jose.jwtVerify(token, keys, terms)).payload);
  };
}

export function createLogout({ store, sessions, audit, log }: Context) {
  // Anyone may post here, and must not get a request sent to the provider each time.
  const verifiers = new LRUCache<string, ReturnType<typeof verifierFor>>({ max: 1, ttl: 60_000 });
  const seen = new LRUCache<string, true>({ max: 10_000, ttl: (OLDEST_SECONDS + 2 * CLOCK_TOLERANCE_SECONDS) * 1000 });

  async function read(token: string) {
    const { auth } = store.snapshot.settings;
    if (!offersOidc(auth)) throw new Refusal('invalid', 'Single sign-on is switched off.');
    const key = JSON.stringify(auth.oidc);
    const verifier = verifiers.get(key) ?? verifierFor(auth.oidc);
    if (!verifiers.has(key)) verifiers.set(key, verifier);
    try {
      return await (
        await verifier
      )(token);
    } catch (error) {
      const cause = error instanceof z.ZodError ? 'its claims are not those of one' : (error as Error).message;
      log[isRefusal(error) ? 'warn' : 'info']({ cause }, 'A logout token was refused');
      throw new Refusal('invalid', "That logout token was not accepted. Mullion's log has the cause.");
    }
  }

  return async function logOut(token: string): Promise<void> {
    const { iss, jti, sub, sid } = await read(token);
    if (seen.has(jti)) return;
    seen.set(jti, true);
    const { users } = store.snapshot;

    /** A session whose `sid` is not known goes by its user alone. */
    function isMeant({ via, userId, providerSession }: Session): boolean {
      const { issuer, subject } = users.get(userId)?.oidc ?? {};
      if (via !== 'oidc' || issuer !== iss || (sub !== undefined && sub !== subject)) return false;
      return sid && providerSession ? sid === providerSession : sub !== undefined;
    }
    const ended = sessions.list().filter(isMeant);
    await sessions.end(...ended);
    for (const { userId } of ended)
      audit.record({ event: 'signout', actor: users.get(userId)?.username, detail: 'by the provider' });
  };
}
