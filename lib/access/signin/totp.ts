import { createHash } from 'node:crypto';
import { Secret, TOTP } from 'otpauth';
import type { User } from '../../config';
import { qrCodeFor } from './qr';

const RECOVERY_CODES = 10;
/** 80 bits, which is too many to search for, so a fast hash is enough to store a code. */
const RECOVERY_BYTES = 10;

const bare = (code: string) => code.replace(/[\s-]/g, '').toUpperCase();
const hashOf = (code: string) => createHash('sha256').update(bare(code)).digest('hex');

/** A new secret, in the forms that authenticator apps take. */
export function newEnrolment(issuer: string, label: string) {
  // A colon parts the two names in the URI.
  const totp = new TOTP({ issuer: issuer.replaceAll(':', ' '), label: label.replaceAll(':', ' ') });
  const uri = totp.toString();
  return {
    secret: totp.secret.base32,
    uri,
    qr: qrCodeFor(uri),
  };
}

export function newRecoveryCodes() {
  const codes = Array.from({ length: RECOVERY_CODES }, () =>
    new Secret({ size: RECOVERY_BYTES }).base32.toLowerCase().replace(/.{4}(?!$)/g, '$&-'),
  );
  return { codes, hashes: codes.map(hashOf) };
}

/** The 30-second step that a code belongs to. One step either way is allowed, for clocks and fingers. */
export function stepOf(secret: string, code: string): number | undefined {
  const token = bare(code);
  if (!/^\d{6}$/.test(token)) return;
  const [totp, timestamp] = [new TOTP({ secret }), Date.now()];
  const drift = totp.validate({ token, timestamp, window: 1 });
  return drift === null ? undefined : totp.counter({ timestamp }) + drift;
}

/** The change to the user that uses this code up (RFC 6238, 5.2). Undefined if it is wrong or was used before. */
export function spendCode(
  { totp_secret, totp_step = 0, recovery_codes }: User,
  code: string,
): Partial<User> | undefined {
  const step = totp_secret ? stepOf(totp_secret, code) : undefined;
  if (step !== undefined && step > totp_step) return { totp_step: step };
  const left = recovery_codes.filter((hash) => hash !== hashOf(code));
  if (left.length < recovery_codes.length) return { recovery_codes: left };
}
