// Applies a container's labels to its app, its site and its group, wherever nobody has edited them.
import type { App } from '../config';
import { groupKey } from '../config/entities/group';
import { siteSchema } from '../config/entities/site';
import { Refusal } from '../config/refusal';
import { movedSecrets } from '../config/secrets/app';
import type { Changes } from '../config/validate';
import type { Container } from './container';
import type { Marker } from './marks';
import type { Marks, Note } from './memory';
import { markerFor, type Scope } from './scope';
import { suggest, type Suggestion } from './suggest';

async function apply(
  marker: Marker,
  said: Changes,
  stored: Changes,
  marks: Marks,
  save: (changes: Changes) => Promise<Changes>,
) {
  const changes = marker.changesFor(said, stored, marks);
  const fields = Object.keys(changes);
  return fields.length > 0 ? { ...marks, ...marker.mark(said, await save(changes), fields) } : marks;
}

export const hasGroup = ({ store }: Scope, name = '') =>
  store.snapshot.groups.find((group) => groupKey(group.name) === groupKey(name));

/** `isNew` says that the app has just brought its group into being. */
export async function labelGroup(
  app: App,
  { group: said, place }: Suggestion,
  scope: Scope,
  isNew: boolean,
  noted?: Note['group'],
) {
  const group = hasGroup(scope, app.group);
  const key = groupKey(app.group ?? '');
  if (!group || !(isNew || scope.memory.hasMadeGroup(key))) return;
  const marker = markerFor('group', place);
  const marks = noted?.key === key ? noted.marks : marker.mark({}, group);
  return {
    key,
    marks: await apply(marker, said, group, marks, (changes) => scope.store.updateGroup(group.name, changes)),
  };
}

export async function addSite({ site, place }: Suggestion, app_name: string, { store }: Scope): Promise<Note['site']> {
  if (!site) return;
  const stored = await store.createSite({ ...site, app_name });
  return { domain: stored.domain, marks: markerFor('site', place).mark(site, stored) };
}

async function labelSite(app: App, wanted: Suggestion, noted: Note['site'], scope: Scope): Promise<Note['site']> {
  if (!noted) return addSite(wanted, app.slug, scope);
  const { store } = scope;
  const { site: said } = wanted;
  const stored = store.snapshot.sites.find(({ domain, app_name }) => domain === noted.domain && app_name === app.slug);
  // It was deleted or renamed by hand.
  if (!stored) return noted;
  const marker = markerFor('site', wanted.place);
  if (!said) {
    if (marker.editedIn(stored, noted.marks).length > 0) return noted;
    return void (await store.deleteSite(stored.domain));
  }
  const domain = String(said.domain);
  const changes = marker.changesFor(said, stored, noted.marks);
  const fields = Object.keys(changes);
  if (fields.length === 0 && domain === noted.domain) return noted;
  const saved = await store.updateSite(stored.domain, { ...changes, domain });
  return { domain, marks: { ...noted.marks, ...marker.mark(said, saved, fields) } };
}

/** For an app that was imported before its labels were noted, whatever differs from them counts as an edit. */
function firstNote(app: App, { app: said, valid, site, place }: Suggestion): Note {
  const marks = site && markerFor('site', place).mark(site, siteSchema.parse(site));
  return {
    ...place,
    slug: app.slug,
    app: markerFor('app', place).mark(said, valid),
    site: marks && { domain: String(site.domain), marks },
  };
}

export async function relabel(app: App, container: Container, scope: Scope): Promise<void> {
  const { store, memory } = scope;
  const last = memory.get(container.key);
  if (container.isHalfRead || (last?.hasVariables && !container.variables)) return;
  const wanted = suggest(container, scope, app.docker_strategy);
  let note = last?.slug === app.slug ? last : firstNote(app, wanted);
  const keep = (more: Partial<Note>) => memory.set(container.key, (note = { ...note, ...more }));
  keep({ hasVariables: Boolean(container.variables) });

  // The site goes first: a guard that it gains must not wait for a fault in the app's labels.
  keep({ site: await labelSite(app, wanted, note.site, scope) });
  const marker = markerFor('app', wanted.place);
  const marks = note.app ?? {};
  const hadGroup = hasGroup(scope, wanted.valid.group);
  let saved = app;
  const save = async (changes: Changes) => {
    const edited = marker.editedIn(app, marks);
    const isByHand = (secret: string) => edited.some((field) => secret.startsWith(field));
    if (movedSecrets(changes, app).some(isByHand)) {
      throw new Refusal('clash', 'Its labels would send a secret that was entered here to another address.');
    }
    return (saved = await store.updateApp(app.slug, changes));
  };
  keep({ app: await apply(marker, wanted.app, app, marks, save) });
  keep({ group: await labelGroup(saved, wanted, scope, !hadGroup && saved.group !== app.group, note.group) });
}
