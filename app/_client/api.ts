import type { App, Group, Settings } from '@/lib/config';
import type { IsolatedApp, PortTrial } from '@/lib/config/api/isolation';
import type { Move } from '@/lib/config/api/order';
import { overwrittenFields, overwrittenSettings } from '@/lib/config/api/revision';
import type { Preferences } from '@/lib/config/entities/preferences';
import type { PublicIdentity } from '@/lib/http/identity';
import { precondition } from './basis';
import { request } from './request';

/** Any of the fields; `null` clears one. */
export type Changes<Item> = { [Key in keyof Item]?: Item[Key] | null };

export type SettingChanges = { [Section in keyof Settings]?: Changes<Settings[Section]> };

/** `path` is also the key under which the list is cached. */
export function collection<Item, Input = Item>(path: string, idKey: keyof Item) {
  const pathOf = (id: string) => `${path}/${encodeURIComponent(id)}`;
  return {
    list: () => request<Item[]>('GET', path),
    create: (item: Changes<Input>) => request<Item>('POST', path, item),
    update: (id: string, changes: Changes<Input>) => {
      const headers = precondition<Item[]>(path, (items) => {
        const seen = items.find((item) => item[idKey] === id);
        return seen && overwrittenFields(seen, changes);
      });
      return request<Item>('PATCH', pathOf(id), changes, headers);
    },
    remove: (id: string) => request<undefined>('DELETE', pathOf(id)),
  };
}

export const api = {
  identity: () => request<PublicIdentity>('GET', 'identity'),
  apps: collection<App>('apps', 'slug'),
  groups: collection<Group>('groups', 'name'),
  move: (move: Move) => request<undefined>('POST', 'order', move),
  isolation: {
    list: () => request<IsolatedApp[]>('GET', 'isolation'),
    openTrial: () => request<PortTrial>('POST', 'isolation/trial'),
    givePort: (slug: string) => request<undefined>('POST', `apps/${encodeURIComponent(slug)}/port`),
  },
  preferences: {
    read: () => request<Preferences>('GET', 'account/preferences'),
    update: (changes: Changes<Preferences>) => request<Preferences>('PATCH', 'account/preferences', changes),
  },
  settings: {
    read: () => request<Settings>('GET', 'settings'),
    update: (changes: SettingChanges) =>
      request<Settings>(
        'PATCH',
        'settings',
        changes,
        precondition<Settings>('settings', (seen) => overwrittenSettings(seen, changes)),
      ),
  },
};
