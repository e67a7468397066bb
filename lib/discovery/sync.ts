import type { App } from '../config';
import { Refusal } from '../config/refusal';
import { keysOf, type Container } from './container';
import { modeOf } from './endpoints';
import { locate } from './locate';
import { moved } from './moved';
import { addSite, hasGroup, labelGroup, relabel } from './relabel';
import { markerFor, trackedApps, type Scope } from './scope';
import { asksForImport, suggest } from './suggest';

export function appOf(container: Container, apps: App[]): App | undefined {
  const keys = keysOf(container);
  return apps.find(({ docker_key = '' }) => keys.includes(docker_key));
}

async function follow(app: App, container: Container, scope: Scope): Promise<App> {
  const { store, memory } = scope;
  const { host, port } = locate(container, scope, app.docker_strategy);
  const to = { host, port };
  const last = memory.get(container.key);
  if (last?.host === host && last.port === port) return app;
  // An app that came from a file has no history; only an IP address in it is taken to be the container's.
  const hostname = URL.parse(app.url)?.hostname ?? '';
  const from = last ?? (/^[\d.]+$/.test(hostname) ? { host: hostname, port } : to);
  const url = moved(app.url, from, to);
  const followed = url === app.url ? app : await store.updateApp(app.slug, { url });
  for (const site of store.snapshot.sites.filter(({ app_name }) => app_name === app.slug)) {
    await store.updateSite(site.domain, { backend_url: site.backend_url.map((each) => moved(each, from, to)) });
  }
  memory.set(container.key, { ...last, ...to });
  return followed;
}

export async function importContainer(container: Container, scope: Scope, isAutomatic = false): Promise<void> {
  const { store, memory, endpoint } = scope;
  const tracked = trackedApps(store, endpoint);
  if (appOf(container, tracked)) throw new Refusal('clash', 'It has been imported already.');
  if (container.isHalfRead) throw new Refusal('unavailable', 'Docker failed to describe it. The next scan asks again.');
  const wanted = suggest(container, scope);
  const { valid, place } = wanted;
  const namesake = store.snapshot.apps.find(({ slug }) => slug === valid.slug);
  const isTwin = namesake?.docker_key && !tracked.includes(namesake) && scope.settings.endpoints?.length;
  const hadGroup = hasGroup(scope, valid.group);
  const app = await store.createApp({
    ...wanted.app,
    ...(isTwin && { name: `${valid.name} (${endpoint.name})` }),
    docker_key: container.key,
    docker_endpoint: endpoint.endpoint,
    docker_strategy: endpoint.network_strategy,
  });
  const site = await addSite(wanted, app.slug, scope).catch(async (error: unknown) => {
    await store.deleteApp(app.slug);
    throw error;
  });
  memory.set(container.key, {
    ...place,
    slug: app.slug,
    isAutomatic,
    hasVariables: Boolean(container.variables),
    app: markerFor('app', place).mark(wanted.app, app),
    site,
    group: await labelGroup(app, wanted, scope, !hadGroup),
  });
}

export async function sync(container: Container, scope: Scope): Promise<void> {
  const mode = modeOf(scope.settings);
  const app = appOf(container, trackedApps(scope.store, scope.endpoint));
  const asks = mode !== 'off' && asksForImport(container, scope.settings);
  if (app) {
    const followed = await follow(app, container, scope);
    if (asks && mode !== 'add') await relabel(followed, container, scope);
  } else if (asks && !scope.memory.get(container.key)) await importContainer(container, scope, true);
}

/** Removes an app and its site only if labels alone made them, so that the container's return brings all of it back. */
export async function removeIfUntouched(app: App, { store, memory }: Scope): Promise<void> {
  const key = app.docker_key ?? '';
  const note = memory.get(key);
  if (!note?.isAutomatic || note.slug !== app.slug) return;
  const edited = markerFor('app', note).editedIn(app, note.app ?? {});
  const sites = store.snapshot.sites.filter(({ app_name }) => app_name === app.slug || app_name === app.name);
  const isOwn = (site: (typeof sites)[number]) =>
    site.domain === note.site?.domain && markerFor('site', note).editedIn(site, note.site.marks).length === 0;
  // Dragging one app renumbers its neighbours.
  if (edited.some((field) => field !== 'order') || !sites.every(isOwn) || (note.site && sites.length === 0)) return;
  for (const { domain } of sites) await store.deleteSite(domain);
  await store.deleteApp(app.slug);
  memory.set(key, undefined);
}
