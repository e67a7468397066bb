import { resolveAddress } from '../config';
import { Refusal } from '../config/refusal';
import type { WebhookFormat } from '../config/settings/health';
import { explainFailure } from '../backend/failures';
import { backendAt } from '../backend';
import { probe } from '../backend/probe';
import type { Message } from './message';
import { FORMATS } from './webhook-formats';

const CONNECTION = { timeoutMs: 10_000, skipTlsVerify: false };

/** Throws a refusal that names the cause. The address is a secret, so only its host is ever named. */
export async function sendMessage(address: string, format: WebhookFormat, message: Message): Promise<void> {
  const url = resolveAddress(address);
  if (!url) throw new Refusal('unavailable', "The webhook's address needs an environment variable that is not set.");
  const { query = {}, ...post } = FORMATS[format](message);
  for (const [name, value] of Object.entries(query)) url.searchParams.set(name, value);
  const { status } = await probe(url, { ...CONNECTION, method: 'POST', ...post }).catch((error: unknown) => {
    throw new Refusal('unavailable', explainFailure(error, backendAt(url, CONNECTION)).cause);
  });
  if (status >= 300) throw new Refusal('unavailable', `${url.host} answered with status ${status}.`);
}
