// What a user can sign in with, beside a password.
import * as z from 'zod';
import { text } from '../values/fields';

export const MAX_PASSKEYS = 20;
export const MAX_APP_PASSWORDS = 50;

export const credentialName = text(100).min(1, 'is required');

export const passkeySchema = z.strictObject({
  /** This and the key are in base64url. */
  id: z.base64url().max(1400),
  public_key: z.base64url().max(4000),
  counter: z.int(),
  transports: z.array(text(32)).max(10),
  /** Where it was made. It works under that host name alone. */
  origin: text(300),
  name: credentialName,
  created_at: z.iso.datetime(),
  used_at: z.iso.datetime().optional(),
});

export const appPasswordSchema = z.strictObject({
  id: z.uuid(),
  name: credentialName,
  /** SHA-256 in hexadecimal. */
  hash: text(64),
  /** The domains of the sites that it opens. */
  sites: z.array(text(253)).max(100),
  /** Its owner had given a second step when they made it. */
  is_two_step: z.boolean(),
  created_at: z.iso.datetime(),
});

export type Passkey = z.output<typeof passkeySchema>;
export type AppPassword = z.output<typeof appPasswordSchema>;
