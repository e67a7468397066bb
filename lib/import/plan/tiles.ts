// Fits other dashboards' tiles in among the stored apps. They have no `order`, so new ones are placed last.
import { isDeepStrictEqual } from 'node:util';
import { takingTurns } from '../../basics/turns';
import type { App } from '../../config';
import { appSchema } from '../../config/entities/app';
import { groupKey, MAX_GROUPS } from '../../config/entities/group';
import type { Widget } from '../../config/entities/widget';
import { withoutSecrets } from '../../config/secrets/app';
import type { Changes } from '../../config/validate';
import { slugFromName } from '../../config/values/slug';
import { FreeNames } from '../free-names';
import { quoted } from '../source';
import { recordOf, textOf } from '../values';
import { leaveOut, type Draft } from './draft';
import type { Candidate } from './entries';
import { digestOf, marksOf, writeMarks } from './tile-marks';
import { matchTiles, type Arrival } from './tile-matches';

export interface Tile extends Arrival {
  /** Its place in the source, which planning changes. */
  given: Changes;
  /** The fields that the file spells out. */
  fields: string[];
}

const UNTOUCHED: Changes = appSchema.parse({ name: 'a', url: 'a' });

const valueIn = (app: App, field: string) => (app as Changes)[field];

/** Takes out of the tile whatever would undo a change that was made here. */
function spareHandSet(draft: Draft, { given, fields, entry, from, title }: Tile, stored: App): void {
  const marks = marksOf(stored);
  const isOwn = marks.from === from;
  for (const field of fields) {
    const [here, inFile] = [valueIn(stored, field), field === 'name' ? title : valueIn(entry, field)];
    const [now, next] = [digestOf(field, here), digestOf(field, inFile)];
    const last = marks[field] ?? digestOf(field, UNTOUCHED[field]);
    if (now === last && (isOwn || here === undefined)) continue;
    if (now === next && field !== 'name') continue;
    if (field === 'name' || field === 'url') given[field] = here;
    else delete given[field];
    if (isOwn && marks[field] && next !== last && next !== now)
      leaveOut(draft, `${field} of app ${quoted(stored.name)}`, 'it was changed here since the last import');
  }
  if (digestOf('name', title) === digestOf('name', stored.name)) given.name = stored.name;
  given.slug = stored.slug;
}

/** A stored group stays as it is, and a new one comes only with an app. */
function fitGroups(draft: Draft, tiles: Tile[]): void {
  const { groups, tiles: origins } = draft.source;
  const keyOf = (name: unknown) => groupKey(textOf(name) ?? '');
  const others = [...draft.before.groups, ...groups.filter((_, index) => !origins.groups.has(index))];
  const present = new Set(others.map((group) => keyOf(recordOf(group).name)));
  const wanted = new Set(tiles.map(({ given }) => keyOf(given.group)));
  for (const index of origins.groups) {
    const name = String(recordOf(groups[index]).name);
    const isNeeded = wanted.has(keyOf(name)) && !present.has(keyOf(name));
    if (isNeeded && present.size < MAX_GROUPS) present.add(keyOf(name));
    else groups[index] = undefined;
    if (isNeeded && !groups[index])
      leaveOut(draft, `group ${quoted(name)}`, `there can be at most ${MAX_GROUPS} groups, so its apps have none`);
  }
  draft.source.groups = groups.slice(0, groups.findLastIndex(Boolean) + 1);
  for (const { given } of tiles) if (!present.has(keyOf(given.group))) delete given.group;
}

/** Gives each tile the slug of its stored app or a free name, and gives the tiles by their slugs. */
export async function fitTiles(draft: Draft): Promise<Map<string, Tile>> {
  const { source, before } = draft;
  const turn = takingTurns();
  const tiles: Tile[] = [];
  for (const [index, origin] of source.tiles.apps) {
    const given = recordOf(source.apps[index]);
    const entry = appSchema.safeParse(given).data;
    if (entry) tiles.push({ ...origin, entry, given, fields: Object.keys(given).filter((key) => given[key] != null) });
    await turn();
  }
  if (source.tiles.apps.size + source.tiles.groups.size === 0) return new Map();

  const others = source.apps.filter((_, index) => !source.tiles.apps.has(index)).map(recordOf);
  const ofOthers = new Set(others.map(({ slug, name }) => textOf(slug) ?? slugFromName(textOf(name) ?? '')));
  const matches = matchTiles(
    tiles,
    before.apps.filter(({ slug }) => !ofOthers.has(slug)),
  );
  const names = new FreeNames([...ofOthers, ...before.apps.flatMap(({ slug, name }) => [slug, slugFromName(name)])]);
  const clashing: Tile[] = [];
  for (const tile of tiles) {
    const stored = matches.get(tile);
    if (stored) spareHandSet(draft, tile, stored);
    else if (names.isFree(tile.entry.name)) names.take(tile.entry.name);
    else clashing.push(tile);
    await turn();
  }
  for (const { given, title } of clashing) given.name = names.take(title);
  fitGroups(draft, tiles);
  return new Map(tiles.map((tile) => [textOf(tile.given.slug) ?? slugFromName(String(tile.given.name)), tile]));
}

const WIDGET_SECRETS = ['key', 'password', 'headers'] as const;

function gapsFilled(old: Widget, { key, username, password, headers }: Widget): Changes {
  const merged = { key, username, password, headers, ...old };
  return Object.fromEntries(Object.entries(merged).filter(([, value]) => value !== undefined));
}

/**
 * A stored secret stays, since nothing tells whether it was entered by hand. The widget is held back from `safeguard`,
 * which would take the stored secrets in it for ones that the file knows, and let them go to another address.
 */
export function withStoredSecrets({ entry }: Tile, { stored, values, keep }: Candidate<App>, safeguard: () => void) {
  const [old, inFile] = [stored?.widget, entry.widget];
  if (!old || !inFile) return safeguard();
  const kept = WIDGET_SECRETS.filter((secret) => old[secret] && !isDeepStrictEqual(old[secret], inFile[secret]));
  const isTaken = 'widget' in values;
  const losesToken = old.path !== inFile.path && withoutSecrets({ widget: { path: old.path } }).omitted.length > 0;
  if (kept.length === 0 && !losesToken && old.type === inFile.type && !isTaken) values.widget = gapsFilled(old, inFile);
  if (kept.length === 0 && !losesToken) return safeguard();
  const isSameRequest = old.type === inFile.type && old.path === inFile.path;
  if (kept.some((secret) => inFile[secret]) || (isTaken && !isSameRequest))
    keep('widget', 'the secret that is stored here stays; change it in the app’s settings');
  delete values.widget;
  safeguard();
  if (!isSameRequest) return;
  const secrets = Object.fromEntries(kept.map((secret) => [secret, old[secret]]));
  values.widget = isTaken ? { ...old, ...inFile, ...secrets } : gapsFilled(old, inFile);
}

/** Notes what the file gave, unless the app kept an earlier value. An app that another kind of file brought stays that one's. */
export function mark({ from, title, entry, fields }: Tile, { stored, values }: Candidate<App>): void {
  const marks = stored ? marksOf(stored) : {};
  if ((marks.from ??= from) !== from) return;
  const result: Changes = { ...stored, ...values };
  for (const field of fields) {
    const digest = digestOf(field, field === 'name' ? title : valueIn(entry, field));
    if (field === 'name' || !marks[field] || digest === digestOf(field, result[field])) marks[field] = digest;
  }
  values.imported = writeMarks(marks);
}
