// https://developers.cloudflare.com/api/resources/dns/subresources/records/
import * as z from 'zod';
import type { DnsProvider } from './provider';

const API = 'https://api.cloudflare.com/client/v4';
const TIMEOUT = 30_000;
/** The most that the list of zones allows. */
const PER_PAGE = 50;
const MAX_PAGES = 100;
const ALREADY_THERE = [81057, 81058];
const ALREADY_GONE = [81044];

const replySchema = z.object({
  success: z.boolean(),
  errors: z.array(z.object({ code: z.number(), message: z.string() })).default([]),
  result: z.unknown().optional(),
  result_info: z.object({ total_pages: z.number().optional() }).nullish(),
});
const itemsSchema = z.array(z.object({ id: z.string(), name: z.string(), content: z.string().optional() }));

export function cloudflare(token: string, api = API): DnsProvider {
  async function call(
    method: string,
    path: string,
    { body, harmless = [] }: { body?: object; harmless?: number[] } = {},
  ) {
    const response = await fetch(api + path, {
      method,
      headers: { authorization: `Bearer ${token}`, 'content-type': 'application/json' },
      body: JSON.stringify(body),
      signal: AbortSignal.timeout(TIMEOUT),
    }).catch(({ cause, name }: Error) => {
      throw new Error(
        `Cloudflare could not be reached (${(cause as NodeJS.ErrnoException | undefined)?.code ?? name}).`,
      );
    });
    const reply = replySchema.safeParse(await response.json().catch(() => undefined)).data;
    if (reply && (reply.success || reply.errors.some(({ code }) => harmless.includes(code)))) return reply;
    const reasons = reply?.errors.map(({ code, message }) => `${message} (${code})`).join('; ');
    throw new Error(`Cloudflare answered: ${reasons || `status ${response.status}`}`);
  }

  async function list(path: string, filter: Record<string, string>) {
    const items: z.output<typeof itemsSchema> = [];
    for (let page = 1, pages = 1; page <= Math.min(pages, MAX_PAGES); page++) {
      const query = new URLSearchParams({ ...filter, page: `${page}`, per_page: `${PER_PAGE}` });
      const reply = await call('GET', `${path}?${query.toString()}`);
      items.push(...itemsSchema.parse(reply.result));
      pages = reply.result_info?.total_pages ?? 1;
    }
    return items;
  }

  /** The path of the records in the closest zone, since a subdomain can be a zone of its own. */
  async function recordsPathFor(name: string): Promise<string | undefined> {
    const labels = name.split('.');
    for (let start = 1; start < labels.length - 1; start++) {
      const [zone] = await list('/zones', { name: labels.slice(start).join('.') });
      if (zone) return `/zones/${encodeURIComponent(zone.id)}/dns_records`;
    }
  }

  return {
    // Not cut short by a signal: a record that arrived after its removal would stay for good.
    async add({ name, value }) {
      const path = await recordsPathFor(name);
      if (!path)
        throw new Error(`The Cloudflare token sees no zone for ${name}. It needs Zone:Read and DNS:Edit there.`);
      await call('POST', path, {
        body: { type: 'TXT', name, content: `"${value}"`, ttl: 120 },
        harmless: ALREADY_THERE,
      });
    },

    async remove({ name, value }) {
      const path = await recordsPathFor(name);
      if (!path) return;
      for (const { id, content } of await list(path, { type: 'TXT', name })) {
        if (content?.replaceAll('"', '') !== value) continue;
        await call('DELETE', `${path}/${encodeURIComponent(id)}`, { harmless: ALREADY_GONE });
      }
    },
  };
}
