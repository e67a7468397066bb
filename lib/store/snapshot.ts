import { oncePer } from '../basics/once-per';
import type { ApiKey, App, Group, Settings, Site, User } from '../config';
import { isIsolated } from '../config/dashboard/launch';

/** The whole configuration at one moment. It never changes: a save publishes a new one. */
export interface Snapshot {
  /** In display order, disabled ones included. Secrets are in the clear and `${VAR}`s as written. */
  readonly apps: readonly App[];
  readonly appsBySlug: ReadonlyMap<string, App>;
  /** By slug. An id outlasts a change of slug, and is never used again. */
  readonly appIds: ReadonlyMap<string, number>;
  /** By slug, for the apps that are or once were isolated. */
  readonly appPorts: ReadonlyMap<string, number>;
  /** In display order. */
  readonly groups: readonly Group[];
  /** In the order of their domains, disabled ones included. */
  readonly sites: readonly Site[];
  readonly settings: Settings;
  /** By id, in the order of their names. */
  readonly users: ReadonlyMap<number, User>;
  /** By the key's SHA-256, in hexadecimal. */
  readonly apiKeys: ReadonlyMap<string, ApiKey>;
}

/** The side of the store that the request path sees. */
export interface SnapshotSource {
  readonly snapshot: Snapshot;
  /** Calls the listener after each save, before the save is acknowledged. Returns a function that unsubscribes. */
  subscribe(listener: (snapshot: Snapshot) => void): () => void;
}

function deepFreeze<Value>(value: Value): Value {
  if (Object.isFrozen(value)) return value;
  if (value instanceof Map) value.forEach(deepFreeze);
  else if (typeof value === 'object' && value !== null) Object.values(value).forEach(deepFreeze);
  return Object.freeze(value);
}

export function createSnapshot({ apps, ...rest }: Omit<Snapshot, 'appsBySlug'>): Snapshot {
  return deepFreeze({ apps, appsBySlug: new Map(apps.map((app) => [app.slug, app])), ...rest });
}

/** The enabled ones. */
export const isolatedApps = oncePer(({ apps, settings }: Snapshot) =>
  apps.filter((app) => app.enabled && isIsolated(app, settings.server)),
);
