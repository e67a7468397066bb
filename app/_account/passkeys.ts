// The browser's side of passkeys. The library loads on first use.
import type { PublicKeyCredentialCreationOptionsJSON, PublicKeyCredentialRequestOptionsJSON } from 'webauthn-browser';
import { request } from '@/app/_client/request';
import { deviceOf } from './device';

const library = () => import('webauthn-browser');

/** Why passkeys cannot work on this page. HTTPS under a name is the cure for all but an old browser. */
export function passkeyObstacle(): { cause: string; needsHttps: boolean } | undefined {
  if (!isSecureContext) return { cause: 'Passkeys need HTTPS, and this page is on plain HTTP.', needsHttps: true };
  if (/^[\d.]+$|^\[/.test(location.hostname))
    return { cause: 'Passkeys belong to a name, and this page is at an IP address.', needsHttps: true };
  return 'PublicKeyCredential' in window ? undefined : { cause: 'This browser has no passkeys.', needsHttps: false };
}

const PLAINLY: Record<string, string> = {
  NotAllowedError: 'No passkey was given. It was cancelled, took too long, or this device has none for this address.',
  InvalidStateError: 'This device has a passkey for your account already.',
  ConstraintError: 'That authenticator cannot keep a passkey, or cannot check who you are.',
  SecurityError: 'The browser allows no passkeys at this address. Its certificate must be trusted.',
};

function inPlainWords(error: Error): never {
  throw Object.assign(new Error(PLAINLY[error.name] ?? error.message), { name: error.name });
}

/** `path` is the route that gives the options. */
export async function makePasskey(path: string, body: object) {
  const optionsJSON = await request<PublicKeyCredentialCreationOptionsJSON>('POST', path, body);
  return (await library()).startRegistration({ optionsJSON }).catch(inPlainWords);
}

async function showPasskey(path: string, body: object, useBrowserAutofill = false) {
  const optionsJSON = await request<PublicKeyCredentialRequestOptionsJSON>('POST', path, body);
  return (await library()).startAuthentication({ optionsJSON, useBrowserAutofill }).catch(inPlainWords);
}

export const nameForPasskey = () => deviceOf(navigator.userAgent);

export async function addPasskey(name: string): Promise<void> {
  await request('POST', 'account/passkeys', {
    name,
    passkey: await makePasskey('account/passkeys/options', { to: 'make' }),
  });
}

/** As a second step, and as fresh proof. */
export async function proveWithPasskey(): Promise<void> {
  await request('POST', 'account/proof', { passkey: await showPasskey('account/passkeys/options', { to: 'use' }) });
}

export const pickPasskey = ({ byAutofill = false } = {}) => showPasskey('auth/passkey/options', {}, byAutofill);

export const signInWithPasskey = (proof: object) => request('POST', 'auth/passkey', proof);

export const offersAutofill = async () => !passkeyObstacle() && (await library()).browserSupportsWebAuthnAutofill();
