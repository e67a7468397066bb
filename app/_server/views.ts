import { ADMINS, may, maySee } from '@/lib/access/decide';
import { publicApp, publicSettings, type App, type Group, type Settings } from '@/lib/config';
import type { IsolatedApp } from '@/lib/config/api/isolation';
import { isIsolated } from '@/lib/config/dashboard/launch';
import { settingsSchema } from '@/lib/config/settings';
import type { Identity } from '@/lib/http/identity';
import type { Caller, Services } from '@/lib/server/services';
import type { Snapshot } from '@/lib/store/snapshot';
import type { Store } from '@/lib/store/store';
import { appUrl } from '../_client/urls';

/** Someone who only opens an app has no need of how it is reached or who else may. */
export function appFor(identity: Identity, app: App): App {
  if (may(identity, ADMINS)) return publicApp(app);
  const isServed = app.proxy || app.open_mode === 'http_action';
  return publicApp({
    ...app,
    url: isServed ? appUrl(app) : app.url,
    external_url: isServed ? undefined : app.external_url,
    health_url: undefined,
    widget: app.widget && { type: app.widget.type },
    proxy_headers: {},
    http_action_headers: {},
    min_role: undefined,
    allowed_groups: [],
    access: undefined,
    auth_bypass: [],
  });
}

export const appsFor = (identity: Identity, { apps }: Snapshot): App[] =>
  apps.filter((app) => maySee(identity, app)).map((app) => appFor(identity, app));

/** A group's name can give away what is in it. */
export function groupsFor(identity: Identity, { apps, groups }: Snapshot): Group[] {
  if (may(identity, ADMINS)) return [...groups];
  const used = new Set(apps.filter((app) => maySee(identity, app)).map(({ group }) => group));
  return groups.filter(({ name }) => used.has(name));
}

/** Others get what draws the dashboard, and the defaults for the rest. */
export function settingsFor(identity: Identity | undefined, { settings }: Snapshot): Settings {
  if (may(identity, ADMINS)) return publicSettings(settings);
  const defaults = settingsSchema.parse({});
  const { server, auth, theme, navigation } = settings;
  return {
    ...defaults,
    server: { ...defaults.server, title: server.title, language: server.language },
    auth: { ...defaults.auth, method: auth.method, logout_url: auth.logout_url },
    theme,
    navigation,
    keybindings: settings.keybindings,
  };
}

/** Guests all go by one name, so they have none of their own. */
export const preferencesFor = (identity: Identity | undefined, { preferences }: Store) =>
  preferences.read(identity?.via === 'network' ? undefined : identity);

/** Where this caller's browser finds each isolated app that they may see. */
export function isolatedAppsFor(
  { identity, client }: Pick<Required<Caller>, 'identity' | 'client'>,
  { store, places }: Services,
): IsolatedApp[] {
  const { apps, settings } = store.snapshot;
  return apps
    .filter((app) => app.enabled && isIsolated(app, settings.server) && maySee(identity, app))
    .map((app) => {
      const { origin, problem } = places.of(app, client);
      return { slug: app.slug, origin, problem: problem?.cause, cure: problem?.cure, blocked_port: problem?.port };
    });
}
