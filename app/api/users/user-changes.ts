import * as z from 'zod';
import type { User } from '@/lib/config';
import { refuseField } from '@/lib/config/refusal';
import { newPassword, profileFields } from '@/lib/config/entities/user';
import { validate, type Changes } from '@/lib/config/validate';
import type { Call } from '../route-wrappers';

/** The store checks the profile. Naming its keys here keeps hashes, second factors and OIDC links out of reach. */
const bodySchema = z.strictObject({
  ...Object.fromEntries(Object.keys(profileFields).map((key) => [key, z.unknown().optional()])),
  password: newPassword.optional(),
  totp: z.boolean('must be true or false').optional(),
  /** 0 removes them all. Any other count is passed over. */
  passkeys: z.int('must be a number').optional(),
  /** `false` confirms the name. */
  name_unconfirmed: z.boolean('must be true or false').optional(),
  /** `null` declines what waits. Anything else is passed over, as `kind` is. */
  pending: z.unknown().optional(),
  /** Read-only, and allowed so that a listed user can be sent back. */
  kind: z.unknown().optional(),
  passwordless: z.unknown().optional(),
});

/** Turns what an admin sent into changes for the store. `user` is absent for a new one. */
export async function userChanges({ body, hashPassword }: Pick<Call, 'body' | 'hashPassword'>, user?: User) {
  const { password, totp, pending, passkeys, name_unconfirmed } = validate(bodySchema, body);
  const changes: Changes = Object.fromEntries(Object.entries(body).filter(([key]) => key in profileFields));
  if (pending === null) changes.pending = null;
  if (passkeys === 0) changes.passkeys = null;
  if (name_unconfirmed === false) changes.name_unconfirmed = null;
  if (totp && !user?.totp_secret) throw refuseField('invalid', 'totp', 'can only be turned on by its owner');
  if (totp === false) Object.assign(changes, { totp_secret: null, recovery_codes: null });
  if (password === undefined && !user) throw refuseField('invalid', 'password', 'is required');
  if (password === undefined) return changes;
  if (user?.oidc) throw refuseField('invalid', 'password', 'cannot be set for an account that signs in through OIDC');
  // Whoever had taken the account over may have made some.
  return { ...changes, system: null, app_passwords: null, password_hash: await hashPassword(password) };
}
