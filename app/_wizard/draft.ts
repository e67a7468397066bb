import { presetOf, type CatalogueEntry } from '@/lib/catalogue';
import type { App } from '@/lib/config';
import { parseAddress } from '@/lib/config/values/address';
import type { Proposal } from '@/lib/doctor';

/** An app that is chosen and not yet saved. */
export interface Draft {
  id: number;
  name: string;
  entry?: CatalogueEntry;
  /** As typed. Without one, a catalogue app is at its usual port on the shared host. */
  url?: string;
  icon?: App['icon'];
  /** What the server found at the present address, once it was asked to try it. */
  trial?: Proposal | 'pending';
  error?: string;
}

/** Takes the host alone from whatever was typed, since each app has its own scheme, port and path. */
export const hostIn = (typed: string) => parseAddress(typed)?.hostname;

export function addressOf({ url, entry }: Draft, typedHost: string): string {
  const host = hostIn(typedHost);
  if (url !== undefined || !entry || !host) return url ?? '';
  return new URL(`${entry.scheme}://${host}:${entry.port}`).origin + entry.path;
}

/** `Sonarr`, or `Sonarr 2` where that is taken. */
export function freeName(wanted: string, others: { name: string }[]): string {
  const taken = new Set(others.map(({ name }) => name.toLowerCase()));
  let name = wanted;
  for (let copy = 2; taken.has(name.toLowerCase()); copy++) name = `${wanted} ${copy}`;
  return name;
}

export const proposalOf = ({ trial }: Draft) => (trial === 'pending' ? undefined : trial);

/** The proxy works for the most apps, so only a typed address that was seen not to need it goes without. */
export const isProxied = (draft: Draft) => draft.entry !== undefined || proposalOf(draft)?.proxy !== false;

export function appOf(draft: Draft, typedHost: string): Partial<App> {
  const { name, entry, icon } = draft;
  const url = addressOf(draft, typedHost);
  const app = { icon, ...(entry && presetOf(entry)), ...proposalOf(draft)?.settings, name, url };
  // Under a base path of its own, the app's usual health path would lead somewhere else.
  const isAtUsualPath = parseAddress(url)?.pathname.replace(/\/$/, '') === entry?.path;
  return {
    ...app,
    health_url: isAtUsualPath ? app.health_url : undefined,
    health_check: true,
    proxy: isProxied(draft),
  };
}
