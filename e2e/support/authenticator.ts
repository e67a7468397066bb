// A passkey in software, for tests that have no browser. https://www.w3.org/TR/webauthn-3/#sctn-authenticator-data
import { createHash, generateKeyPairSync, randomBytes, sign } from 'node:crypto';
import { isoCBOR } from 'webauthn-server/helpers';

const [PRESENT, VERIFIED, ATTESTED] = [0x01, 0x04, 0x40];

const hashOf = (data: string | Buffer) => createHash('sha256').update(data).digest();
const encoded = (bytes: Uint8Array) => Buffer.from(bytes).toString('base64url');

export function createPasskey(home: string, rawId = randomBytes(16)) {
  const { publicKey, privateKey } = generateKeyPairSync('ec', { namedCurve: 'P-256' });
  const id = encoded(rawId);
  const credential = { id, rawId: id, type: 'public-key' };
  const dataWith = (flags: number) => Buffer.concat([hashOf(new URL(home).hostname), Buffer.of(flags, 0, 0, 0, 0)]);
  const clientData = (type: string, challenge: string, origin: string) =>
    Buffer.from(JSON.stringify({ type, challenge, origin }));

  return {
    id,
    make({ challenge }) {
      const [x, y] = ['x', 'y'].map((name) => Buffer.from(publicKey.export({ format: 'jwk' })[name], 'base64url'));
      const key = isoCBOR.encode(
        new Map<number, unknown>([
          [1, 2],
          [3, -7],
          [-1, 1],
          [-2, x],
          [-3, y],
        ]),
      );
      const authData = Buffer.concat([
        dataWith(PRESENT | VERIFIED | ATTESTED),
        Buffer.alloc(17),
        Buffer.of(rawId.length),
        rawId,
        key,
      ]);
      const attestation = isoCBOR.encode(
        new Map<string, unknown>([
          ['fmt', 'none'],
          ['attStmt', new Map()],
          ['authData', authData],
        ]),
      );
      const clientDataJSON = encoded(clientData('webauthn.create', challenge, home));
      return { ...credential, response: { clientDataJSON, attestationObject: encoded(attestation) } };
    },
    use({ challenge }, { origin = home, isVerified = true } = {}) {
      const [data, told] = [
        dataWith(PRESENT | (isVerified ? VERIFIED : 0)),
        clientData('webauthn.get', challenge, origin),
      ];
      const signature = encoded(sign('sha256', Buffer.concat([data, hashOf(told)]), privateKey));
      return {
        ...credential,
        response: { clientDataJSON: encoded(told), authenticatorData: encoded(data), signature },
      };
    },
  };
}
