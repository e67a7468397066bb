// https://www.rfc-editor.org/rfc/rfc8555#section-7.1.1
import * as z from 'zod';
import { get } from './library';

export const webAddress = z.url({ protocol: /^https?$/ }).max(2048);

/** A faulty extra must not stand in the way of a certificate. */
const directorySchema = z.object({
  newOrder: z.string(),
  renewalInfo: webAddress.optional().catch(undefined),
  meta: z.object({ externalAccountRequired: z.boolean().optional() }).optional().catch(undefined),
});

/** What the CA offers and requires beyond plain orders. */
export async function readDirectory(url: string, signal: AbortSignal): Promise<z.output<typeof directorySchema>> {
  const { status, data } = await get(url, signal);
  const directory = directorySchema.safeParse(data).data;
  if (!directory) throw new Error(`server.tls.acme_directory leads to no ACME directory (status ${status}).`);
  return directory;
}
