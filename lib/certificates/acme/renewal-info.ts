// Asking a CA when to renew: https://www.rfc-editor.org/rfc/rfc9773
import 'reflect-metadata';
import { AuthorityKeyIdentifierExtension, X509Certificate } from '@peculiar/x509';
import * as z from 'zod';
import type { RenewalInfo } from './adviser';
import { readDirectory, webAddress } from './directory';
import { get } from './library';
import { parseRetryAfter } from './schedule';

const time = z.iso.datetime({ offset: true }).transform((text) => Date.parse(text));

const infoSchema = z.object({
  suggestedWindow: z.object({ start: time, end: time }).refine(({ start, end }) => start < end),
  explanationURL: webAddress.optional().catch(undefined),
});

/** Section 4.1. Undefined for a certificate that does not name its issuer's key. */
export function certificateId(chain: string): string | undefined {
  const leaf = new X509Certificate(chain);
  const keyId = leaf.getExtension(AuthorityKeyIdentifierExtension)?.keyId;
  // The library drops the zero byte that keeps a DER integer positive.
  const serial = leaf.serialNumber.replace(/^[89a-f]/i, '00$&');
  return keyId && [keyId, serial].map((hex) => Buffer.from(hex, 'hex').toString('base64url')).join('.');
}

/** Undefined where the CA gives no advice. */
export async function askRenewalInfo(
  directory: string,
  cert: string,
  signal: AbortSignal,
): Promise<RenewalInfo | undefined> {
  const { renewalInfo } = await readDirectory(directory, signal);
  const id = renewalInfo && certificateId(cert);
  if (!id) return;
  const { status, headers, data } = await get(`${renewalInfo.replace(/\/$/, '')}/${id}`, signal);
  if (status !== 200) throw new Error(`The CA answered with status ${status}.`);
  const info = infoSchema.safeParse(data).data;
  if (!info) throw new Error('The CA sent no valid window.');
  const askAt = parseRetryAfter(headers['retry-after']);
  return { window: info.suggestedWindow, explanation: info.explanationURL, askAt };
}
