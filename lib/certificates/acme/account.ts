// The account at a CA, and its binding to a customer's account there: https://www.rfc-editor.org/rfc/rfc8555#section-7.3.4
import type { Client } from 'acme-client';
import { expandEnv, type Settings } from '../../config';
import { isBase64 } from '../../config/values/base64-key';
import { accountKeyIn } from './files';
import { isDeclined } from './schedule';

type Holder = Pick<Settings['server']['tls'], 'email' | 'eab_key_id' | 'eab_hmac_key'>;

function bindingOf({ eab_key_id: id, eab_hmac_key: key }: Holder) {
  if (id ?? key) return { kid: expandEnv(id ?? '').trim(), hmacKey: expandEnv(key ?? '').trim() };
}

/** Why the external account cannot be used. */
export function bindingObstacle(holder: Holder): string | undefined {
  const binding = bindingOf(holder);
  if (!binding) return;
  if (!binding.kid) return 'The external account needs its key ID, and server.tls.eab_key_id is empty.';
  if (!isBase64(binding.hmacKey)) {
    return 'The external account needs its HMAC key, and server.tls.eab_hmac_key is empty or is not base64.';
  }
}

/** Registers the folder's key with the CA, or finds the account that it has there. */
export async function openAccount(
  folder: string,
  { directory, needsBinding }: { directory: string; needsBinding?: boolean },
  holder: Holder,
): Promise<Client> {
  const library = await import('./library');
  const binding = bindingOf(holder);
  const accountKey = accountKeyIn(folder, binding?.kid);
  const client = new library.Client({ directoryUrl: directory, accountKey, externalAccountBinding: binding });
  // For a known key this is also sent as an update, which a CA may refuse without `contact`.
  const contact = holder.email ? [`mailto:${expandEnv(holder.email)}`] : [];

  // Some CAs take a binding only once, so an account that may exist is looked for without it.
  if (binding ?? needsBinding) {
    try {
      await client.createAccount({ onlyReturnExisting: true, contact });
      return client;
    } catch (error) {
      if (!isDeclined(error)) throw error;
    }
  }
  if (needsBinding && !binding) {
    throw new Error(
      'This CA requires an external account. Get an EAB key ID and HMAC key from it, and enter them under Settings → Certificates, or as server.tls.eab_key_id and eab_hmac_key.',
    );
  }
  await client.createAccount({ termsOfServiceAgreed: true, contact }).catch((error: Error) => {
    if (!binding || !isDeclined(error)) throw error;
    throw new Error(`The CA made no account with this EAB key ID and HMAC key: ${error.message}`);
  });
  return client;
}
