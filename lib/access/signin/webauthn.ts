// The two ceremonies of WebAuthn. Every passkey checks its owner by itself, and so counts as both steps.
import { isIP } from 'node:net';
import { LRUCache } from 'lru-cache';
import type { AuthenticatorTransportFuture } from 'webauthn-server';
import type { Settings } from '../../config';
import type { NewPasskey, PasskeyProof } from '../../config/api/webauthn';
import type { Passkey } from '../../config/entities/credentials';
import { Refusal } from '../../config/refusal';
import { parseListen } from '../../config/values/listen';
import { gatewayAddresses, publicUrl } from '../hosts/origins';

const TIME_TO_ANSWER = 10 * 60_000;

const library = () => import('webauthn-server');

function nameIn(origin: string): string {
  const { hostname, protocol } = new URL(origin);
  const isSecure = protocol === 'https:' || /(?:^|\.)localhost$/.test(hostname);
  if (isSecure && !isIP(hostname) && !hostname.startsWith('[')) return hostname;
  throw new Refusal('invalid', 'Passkeys work only over HTTPS, and under a name in place of an IP address.');
}

/**
 * Browsers let any port of a name, and any name below it, ask for its passkeys, and those may be apps. So an answer
 * counts only from where the passkey was made, or from the dashboard's own addresses.
 */
function originsFor({ origin }: Passkey, server: Settings['server']): string[] {
  const ports = [443, gatewayAddresses(server).https.port, parseListen(server.outside_listen ?? '')?.port ?? 443];
  const own = server.tls.domain ? ports.map((port) => new URL(`https://${server.tls.domain}:${port}`).origin) : [];
  return [origin, ...own, publicUrl(server)?.origin ?? origin];
}

const described = ({ id, transports }: Passkey) => ({ id, transports: transports as AuthenticatorTransportFuture[] });

/** `purpose` ties a challenge to what it was asked for, such as one session. Each is good once. */
export class Ceremonies {
  private readonly purposes = new LRUCache<string, string>({ max: 20_000, ttl: TIME_TO_ANSWER });

  async offerToMake(purpose: string, origin: string, owner: { title: string; username: string; passkeys?: Passkey[] }) {
    const options = await (
      await library()
    ).generateRegistrationOptions({
      rpName: owner.title,
      rpID: nameIn(origin),
      userName: owner.username,
      userDisplayName: owner.username,
      timeout: TIME_TO_ANSWER,
      excludeCredentials: owner.passkeys?.map(described),
      authenticatorSelection: { residentKey: 'required', userVerification: 'required' },
    });
    this.purposes.set(options.challenge, `make ${purpose}`);
    return { ...options };
  }

  async take(purpose: string, origin: string, made: NewPasskey, name: string): Promise<Passkey> {
    const transports = made.response.transports ?? [];
    const { registrationInfo } = await (
      await library()
    )
      .verifyRegistrationResponse({
        response: { ...made, response: { ...made.response, transports: undefined }, clientExtensionResults: {} },
        expectedChallenge: (challenge) => this.spend(challenge, `make ${purpose}`),
        expectedOrigin: origin,
        expectedRPID: nameIn(origin),
      })
      .catch(() => ({ registrationInfo: undefined }));
    if (!registrationInfo)
      throw new Refusal('invalid', 'That passkey could not be checked, or took too long. Try again.');
    const { id, publicKey, counter } = registrationInfo.credential;
    const public_key = Buffer.from(publicKey).toString('base64url');
    return { id, public_key, counter, transports, origin, name, created_at: new Date().toISOString() };
  }

  /** With no passkeys named, the browser offers all that it has for the name. */
  async ask(purpose: string, origin: string, passkeys: Passkey[] = []) {
    const options = await (
      await library()
    ).generateAuthenticationOptions({
      rpID: nameIn(origin),
      allowCredentials: passkeys.map(described),
      timeout: TIME_TO_ANSWER,
      userVerification: 'required',
    });
    this.purposes.set(options.challenge, `use ${purpose}`);
    return { ...options };
  }

  /** Gives the passkey's new count if the proof holds. */
  async check(
    purpose: string,
    proof: PasskeyProof,
    passkey: Passkey,
    server: Settings['server'],
  ): Promise<number | undefined> {
    const result = await (
      await library()
    )
      .verifyAuthenticationResponse({
        response: { ...proof, clientExtensionResults: {} },
        expectedChallenge: (challenge) => this.spend(challenge, `use ${purpose}`),
        expectedOrigin: originsFor(passkey, server),
        expectedRPID: nameIn(passkey.origin),
        credential: {
          id: passkey.id,
          counter: passkey.counter,
          publicKey: new Uint8Array(Buffer.from(passkey.public_key, 'base64url')),
        },
      })
      .catch(() => undefined);
    return result?.verified ? result.authenticationInfo.newCounter : undefined;
  }

  private spend(challenge: string, purpose: string): boolean {
    return this.purposes.get(challenge) === purpose && this.purposes.delete(challenge);
  }
}
