// What a browser's authenticator gives back. https://www.w3.org/TR/webauthn-3/#dictdef-registrationresponsejson
import * as z from 'zod';

const bytes = (most: number) => z.base64url().max(most);

const credential = { id: bytes(1400), rawId: bytes(1400), type: z.literal('public-key') };

export const newPasskey = z.object({
  ...credential,
  response: z.object({
    clientDataJSON: bytes(4000),
    attestationObject: bytes(20_000),
    transports: z
      .array(z.string().regex(/^[a-z-]{1,32}$/))
      .max(10)
      .optional(),
  }),
});

export const passkeyProof = z.object({
  ...credential,
  response: z.object({ clientDataJSON: bytes(4000), authenticatorData: bytes(4000), signature: bytes(10_000) }),
});

/** For the browser's own API, as it is. */
export const ceremonyOptions = z.record(z.string(), z.unknown());

export type NewPasskey = z.output<typeof newPasskey>;
export type PasskeyProof = z.output<typeof passkeyProof>;
